// The main tests, in Firefox.

import { after, test } from "node:test";
import { launchFirefox } from "./browser.js";
import { QUESTIONS, assertAsTheCommand } from "./questions.js";
import { assertSequence } from "./sequences.js";

const browser = await launchFirefox();
after(() => browser.close());

for (const question of QUESTIONS) {
  test(`${question[0].command} gives the command's JSON in Firefox`, () => assertAsTheCommand(browser, question));
}

test("after a sequence in Firefox, the page equals a fresh one at its link", () => assertSequence(browser, 101, 8));
