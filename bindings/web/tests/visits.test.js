// Steps of a visitor that once led to a wrong, stale or unreadable answer.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import { act, altre, closePages, downloaded, drop, launch, linkOf, offered, open, settled, travel } from "./browser.js";

const browser = await launch();
const folder = mkdtempSync(join(tmpdir(), "altre-"));
after(() => browser.close());
after(() => rmSync(folder, { recursive: true }));
afterEach(() => closePages(browser));

const WORDS = "sun\nset\nsunset\n";
const LAPTOP = { viewport: { width: 1280, height: 800 } };

const paste = (page, text, box = "#input") => act(page, "fill", box, text);
const ask = (page, command) => act(page, "selectOption", "#command", command);
const example = (page, label) => act(page, "click", `#examples >> text=${label}`);
const tone = (page) => page.getAttribute("h2", "class");

async function assertAnswers(page, command, input) {
  assert.equal(`${(await offered(page))["answer.json"]}\n`, altre([...command, "--json"], input));
}

async function chooseFile(page, id, name, text) {
  writeFileSync(join(folder, name), text);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click(`${id} + button`)]);
  await chooser.setFiles(join(folder, name));
  await settled(page);
}

test("pasted patterns get their notation, and the page says so", async () => {
  const page = await open(browser, {});
  const lists = [
    ["route", "/users/:id\n/users/new"],
    ["route", "GET /a/{id}\nGET /a/new"],
    ["glob", "*.js\napp.*"],
    ["gitignore", "*.log\nbuild/\n!keep.log"],
    ["bits", "1?0?\n10??"],
    ["dial", "NXXXXXX\n9XXXXXX"],
    ["dial", "_1NXX\n_1XXX"],
  ];
  await example(page, "Passphrases");
  for (const [syntax, list] of lists) {
    await paste(page, list);
    assert.equal(await page.inputValue("#syntax"), syntax);
    if (syntax === "route") assert.equal(await page.locator("table.preview").count(), 0, "routes are no table");
    assert.ok(await page.locator("text=The page chose this notation").first().isVisible());
    await assertAnswers(page, ["overlap", "-", "--syntax", syntax], list);
    assert.equal(await tone(page), "no");
  }
  await act(page, "selectOption", "#syntax", "");
  assert.equal(await tone(page), "open");
  await example(page, "Passphrases");
  await paste(page, "a{1,3}\na{2,4}");
  await assertAnswers(page, ["overlap", "-"], "a{1,3}\na{2,4}");
});

test("a new input is not read as the last one was", async () => {
  const page = await open(browser, {});
  await example(page, "Routes");
  await drop(page, "words.txt", WORDS);
  await assertAnswers(page, ["check", "-"], WORDS);

  await page.click("#settings summary");
  await act(page, "check", "#whole_lines");
  await page.click("#settings summary");
  assert.match(await page.innerText("#settings"), /Each line is one word/);
  const numbered = "11\tsun\n12\tset\n13\tsunset\n";
  await drop(page, "dice.txt", numbered);
  await assertAnswers(page, ["check", "-"], numbered);

  await ask(page, "prune");
  await paste(page, "1", "#mismatches");
  await paste(page, WORDS);
  await assertAnswers(page, ["prune", "-"], WORDS);
});

test("an edit keeps the settings, and so does one expression after another", async () => {
  const page = await open(browser, { command: "show", input: "a+b", syntax: "textbook" });
  await paste(page, "");
  await paste(page, "c+d");
  await assertAnswers(page, ["show", "c+d", "--syntax", "textbook"]);
  await example(page, "Code table");
  await page.press("#input", "Control+End");
  await act(page, "type", "#input", "1");
  await assertAnswers(page, ["decode", "-", "110100100", "--names", "symbol"], "symbol,word\na,0\nn,10\nb,111");
});

test("a file that is mended and chosen again is read again", async () => {
  const page = await open(browser, { command: "check" });
  await chooseFile(page, "#file", "words.txt", WORDS);
  assert.equal(await tone(page), "no");
  await chooseFile(page, "#file", "words.txt", "sun\nset\n");
  assert.equal(await tone(page), "yes");
});

test("a click on a cell chooses its column, with the header if there is one", async () => {
  const rows = "A,00\nB,01\nC,10\nD,11";
  const page = await open(browser, { command: "sync" });
  for (const [header, target] of [["Symbol,Codeword\n", "01"], ["Symbol,Codeword\n", "Codeword"], ["Letter,Bits\n", "01"], ["", "00"]]) {
    await paste(page, header + rows);
    await act(page, "click", `.preview >> text="${target}"`);
    await assertAnswers(page, ["sync", "-"], "00\n01\n10\n11");
    assert.equal(await page.isChecked("#header"), header !== "");
  }
});

test("there is no green while a warning about an input stands", async () => {
  for (const parts of [{ command: "check", input: "00\n01\n00" }, { command: "sync", input: "0\n10\n11\n10" }, { command: "pair", input: "a", other: "b\nc\nb" }]) {
    const page = await open(browser, parts);
    assert.equal(await tone(page), "open");
    assert.doesNotMatch(await page.textContent("h2"), /✓/);
  }
  const page = await open(browser, { command: "distance", input: "ACGT\nTTTT\nACGT", within: "1" });
  assert.notEqual(await tone(page), "yes");
});

test("a title can be left out", async () => {
  const page = await open(browser, { command: "check" });
  await drop(page, "words.txt", `word\n${WORDS}`);
  assert.match(await page.textContent("#reading"), /“The first row is a header”/);
  await act(page, "check", "#header");
  await assertAnswers(page, ["check", "-", "--header"], `word\n${WORDS}`);
});

test("Back and Forward go through the questions, with their words and files", async () => {
  const page = await open(browser, { command: "check" });
  const go = async (steps) => {
    await travel(page, steps);
    await settled(page);
  };
  await act(page, "type", "#input", WORDS);
  await ask(page, "hull");
  await ask(page, "show");
  await go(-1);
  await assertAnswers(page, ["hull", "-"], WORDS);
  await go(1);
  await drop(page, "bits.txt", "0\n10\n");
  await example(page, "Morse");
  await go(-1);
  await assertAnswers(page, ["show", "-"], "0\n10\n");
  await go(-3);
  assert.equal(await page.inputValue("#input"), WORDS);
  await assertAnswers(page, ["check", "-"], WORDS);
  await go(-1);
  assert.equal(await page.inputValue("#input"), "");
});

test("ε is traced as the empty word, unless it is a letter", async () => {
  const empty = await open(browser, { command: "show", input: "(ab)*", trace: "ε" });
  assert.equal(await empty.textContent("#path"), "0");
  assert.match(await empty.textContent("figure"), /is in the language/);
  const greek = await open(browser, { command: "show", input: "ε\nεα", trace: "ε", whole_lines: "true" });
  assert.equal(await greek.textContent("#path"), "0 –ε→ 1");
});

test("each box takes a file or several lines", async () => {
  const jflap = altre(["show", "(ab)+", "--as", "jflap"]);
  const page = await open(browser, { command: "compare", input: "ab(ab)*" });
  await chooseFile(page, "#other_file", "b.jff", jflap);
  assert.equal(await page.inputValue("#input"), "ab(ab)*");
  await assertAnswers(page, ["compare", "ab(ab)*", "-"], jflap);
  await paste(page, jflap, "#other");
  await assertAnswers(page, ["compare", "ab(ab)*", "-"], jflap);
  await page.check("#share");
  await assertAnswers(await open(browser, await linkOf(page)), ["compare", "ab(ab)*", "-"], jflap);
});

test("of many factorizations chosen in a row, the last is drawn, also after a reload", async () => {
  const parts = { command: "factor", input: "a{12}b" };
  const page = await open(browser, parts);
  const first = await downloaded(page, "SVG");
  await page.focus("#factorization");
  for (let press = 0; press < 7; press++) await page.keyboard.press("ArrowDown");
  await settled(page);
  const eighth = await downloaded(await open(browser, { ...parts, factorization: "8" }), "SVG");
  assert.notEqual(eighth, first);
  assert.equal(await downloaded(page, "SVG"), eighth);
  await act(page, "reload");
  assert.match(await page.inputValue("#factorization"), /^8:/);
  assert.equal(await downloaded(page, "SVG"), eighth);
});

test("a monoid can be read on a laptop, and a picture can be enlarged", async () => {
  const scales = (page, selector) => page.$$eval(selector, (images) => images.map((image) => image.width / image.naturalWidth));
  const monoid = await open(browser, { command: "monoid", input: "a+b(b|bba)" }, LAPTOP);
  assert.deepEqual((await scales(monoid, "figure img")).map((scale) => scale > 0.9), [true, true]);
  const heights = await monoid.$$eval(".altre-report table >> nth=-1 >> tr", (rows) => rows.map((row) => row.offsetHeight));
  assert.ok(heights.length > 14 && Math.max(...heights) < 1.2 * Math.min(...heights));

  const page = await open(browser, { command: "show", input: "[ab]*a[ab]{4}" }, LAPTOP);
  assert.ok((await scales(page, "figure img"))[0] > 0.6);
  await page.click("text=Enlarge");
  const [opened] = await scales(page, "#viewer img");
  await page.click("#larger");
  assert.ok(opened > 0.99 && (await scales(page, "#viewer img"))[0] > 1.4 * opened);
  await page.keyboard.press("Escape");
  assert.ok(await page.isHidden("#viewer"));
});

test("the answer comes into view", async () => {
  for (const options of [LAPTOP, { viewport: { width: 390, height: 800 } }]) {
    const page = await open(browser, { command: "decode", input: `symbol,word\n${Array.from("abcdefghij", (name, at) => `${name},${"1".repeat(at)}0`).join("\n")}`, names: "symbol" }, options);
    await page.fill("#message", "0100");
    await act(page, "click", "#run");
    const { y } = await page.locator("h2").boundingBox();
    assert.ok(y >= 0 && y < 700, `the heading is at ${y}`);
  }
});

test("a table without a clear column gets a plain request", async () => {
  const page = await open(browser, { command: "check", input: "left,right\nsun,set\nup,down" });
  assert.equal(await page.textContent("#reading p"), "This is a table. Click the column that holds the words.");
  assert.equal(await page.locator(".no").count(), 0);
});

test("nothing of the old input stands under a new one, even after a stop", async () => {
  const page = await open(browser, { command: "check", input: "a+b" });
  const typeAndStop = () => {
    document.querySelector("#input").focus();
    document.execCommand("insertText", false, "c");
    const left = document.querySelector("#reading").textContent + document.querySelector("#answer").textContent;
    document.querySelector("#stop").click();
    return left;
  };
  assert.equal(await page.evaluate(typeAndStop), "");
  await settled(page);
  assert.equal(await page.textContent("#progress"), "Stopped.");
  assert.equal(await page.textContent("#reading"), "");
});

test("a link that is copied just after typing holds what was typed", async () => {
  const page = await open(browser, { command: "check", input: "a+b" });
  const typeAndCopy = () =>
    new Promise((resolve) => {
      navigator.clipboard.writeText = resolve;
      document.querySelector("#input").select();
      document.execCommand("insertText", false, "c|cd");
      document.querySelector("#copy").click();
    });
  await assertAnswers(await open(browser, new URL(await page.evaluate(typeAndCopy)).hash.slice(1)), ["check", "c|cd"]);
});

test("the files and pictures of an answer are the command's", async () => {
  const table = "note,word\na,sun\nb,set\nc,sunset\n";
  const page = await open(browser, { command: "prune", input: table, column: "word" });
  assert.equal(await downloaded(page, "the pruned list"), altre(["prune", "-", "--column", "word"], table));
  await act(page, "check", "#rows");
  assert.equal(await downloaded(page, "the pruned list"), altre(["prune", "-", "--column", "word", "--rows"], table));

  for (const [parts, command] of [
    [{ command: "hull", input: "aa|aaba|ba" }, ["hull", "aa|aaba|ba"]],
    [{ command: "extend", input: "0|100" }, ["extend", "0|100"]],
    [{ command: "divide", input: "ac|bc", other: "c" }, ["divide", "ac|bc", "--right", "c"]],
    [{ command: "op", input: "ab|c", operation: "reverse" }, ["op", "reverse", "ab|c"]],
  ]) {
    const page = await open(browser, { ...parts, format: "jflap" });
    assert.equal(await downloaded(page, "the words"), altre([...command, "--as", "words"]));
    assert.equal(await downloaded(page, "the file"), altre([...command, "--as", "jflap"]));
  }

  const primes = await open(browser, { command: "factor", input: "[ab][cd][ef]", primes: "true" });
  assert.equal(await primes.locator("#factorization, figure").count(), 0);
});
