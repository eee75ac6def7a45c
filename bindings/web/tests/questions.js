// A question for each command: its link, the command's other arguments, and the colour of its heading.

import assert from "node:assert/strict";
import { altre, offered, open } from "./browser.js";

export const QUESTIONS = [
  [{ command: "factor", input: "a+b(b|bab)" }, [], ""],
  [{ command: "check", input: "{a, ab, ba}", all: "true", explain: "true" }, ["--all", "--explain"], "no"],
  [{ command: "prune", input: "[ab]{1,3}" }, [], ""],
  [{ command: "extend", input: "0|100", to: "prefix" }, ["--to", "prefix"], ""],
  [{ command: "distance", input: "(00|111)+", within: "1" }, ["--within", "1"], "yes"],
  [{ command: "decode", input: "a|aa", message: "aaa" }, ["aaa"], "no"],
  [{ command: "monoid", input: "(ab)*" }, ["--green"], ""],
  [{ command: "sync", input: "00|01|10|110|111" }, [], "yes"],
  [{ command: "hull", input: "aa|aaba|bac|cbb|bbaa|baa" }, [], ""],
  [{ command: "composition", input: "aa|aba|baa|baba|bb" }, [], ""],
  [{ command: "classify", input: "(ab)*" }, [], ""],
  [{ command: "pair", input: "a+b", other: "b|bab" }, ["b|bab"], "yes"],
  [{ command: "divide", input: "a+bc", other: "c" }, ["--right", "c"], ""],
  [{ command: "decompose", input: "a|ab|abb" }, [], ""],
  [{ command: "compare", input: "a*", other: "a+" }, ["a+"], ""],
  [{ command: "show", input: "a*b" }, [], ""],
  [{ command: "dot", input: "a*b" }, [], ""],
  [{ command: "op", operation: "union", input: "a*b", other: "c" }, ["c"], ""],
  [{ command: "measure", input: "b|ab*a" }, [], ""],
  [{ command: "overlap", input: "/users/:id\n/users/new", syntax: "route" }, ["--syntax", "route"], "no"],
  [{ command: "ambiguity", input: "(a+)+b\nab" }, [], "no"],
  [{ command: "fields", input: "[a-z]+\n_?\n[a-z0-9]+" }, ["--patterns"], "no"],
  [{ command: "encode", input: "s,w\na,0\nb,10", names: "s", message: "ab" }, ["ab", "--names", "s"], ""],
];

export async function assertAsTheCommand(browser, [parts, flags, tone]) {
  const page = await open(browser, parts);
  const command = parts.operation ? [parts.command, parts.operation] : [parts.command];
  const input = parts.input.includes("\n") ? "-" : parts.input;
  assert.equal(`${(await offered(page))["answer.json"]}\n`, altre([...command, input, ...flags, "--json"], parts.input));
  assert.equal(await page.$eval("h2", (heading) => heading.className), tone);
  assert.doesNotMatch(await page.$eval("main", (main) => main.textContent), /--[a-z]/);
  assert.deepEqual(page.faults, []);
  await page.close();
}
