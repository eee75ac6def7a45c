// ALTRE_SEQUENCES=100 runs more of them.

import { after, test } from "node:test";
import { launch } from "./browser.js";
import { assertSequence } from "./sequences.js";

const browser = await launch();
after(() => browser.close());

for (let seed = 1; seed <= Number(process.env.ALTRE_SEQUENCES ?? 4); seed++) {
  test(`after sequence ${seed}, the page equals a fresh one at its link`, () => assertSequence(browser, seed, 8));
}
