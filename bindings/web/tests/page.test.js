import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import axe from "axe-core";
import { PAGE, act, altre, closePages, downloaded, drop, launch, linkOf, open, settled } from "./browser.js";
import { QUESTIONS, assertAsTheCommand } from "./questions.js";

const browser = await launch();
after(() => browser.close());
afterEach(() => closePages(browser));

for (const question of QUESTIONS) {
  test(`${question[0].command} gives the command's JSON`, () => assertAsTheCommand(browser, question));
}

const blocks = (page) => page.$$eval(".blocks > span", (spans) => spans.map((span) => [...span.childNodes].map((node) => node.textContent)));

test("two parses are drawn under their regex", async () => {
  const page = await open(browser, { command: "ambiguity", input: "😀(a+)+b" });
  assert.equal(await page.textContent(".regex mark"), "(a+)+");
  assert.deepEqual(await blocks(page), [["😀"], ["a", "(a+)"], ["a", "(a+)"], ["b"], ["😀"], ["aa", "(a+)"], ["b"]]);
  assert.match(page.url(), /input=%F0/);
});

test("two splits are drawn with their fields, and their letters are aligned", async () => {
  const page = await open(browser, { command: "fields", input: "a+\n_?\na?0" });
  assert.deepEqual(await blocks(page), [["a", "a+"], ["ε", "_?"], ["a0", "a?0"], ["aa", "a+"], ["ε", "_?"], ["0", "a?0"]]);
  const columns = await page.$$eval(".blocks > span", (spans) => spans.map(({ style }) => `${style.gridColumnStart}-${style.gridColumnEnd}`));
  assert.deepEqual(columns, ["1-2", "2-3", "3-6", "1-4", "4-5", "5-6"]);
});

test("certificates are those of the command", async () => {
  const folder = mkdtempSync(join(tmpdir(), "altre-"));
  const path = join(folder, "proof.json");
  for (const [command, input] of [["check", "a|ab|ba"], ["check", "a+b"], ["factor", "a+b(b|bab)"], ["factor", "aa|b"]]) {
    altre([command, input, "--certificate", path]);
    assert.equal(await downloaded(await open(browser, { command, input }), "the certificate"), readFileSync(path, "utf8"));
  }
  rmSync(folder, { recursive: true });
});

test("LaTeX and TikZ are those of the command", async () => {
  const input = "a+b(b|bab)";
  const shown = await open(browser, { command: "show", input });
  assert.equal(await downloaded(shown, "LaTeX"), altre(["show", input, "--as", "latex"]));
  assert.equal(await downloaded(shown, "TikZ"), altre(["show", input, "--as", "tikz"]));
  const drawn = await open(browser, { command: "dot", input, of: "factors" });
  assert.equal(await downloaded(drawn, "TikZ"), altre(["dot", input, "--of", "factors", "--as", "tikz"]));
  assert.equal(await downloaded(drawn, "DOT"), altre(["dot", input, "--of", "factors"]));
  const latex = (language) => altre(["show", language, "--as", "latex"]).trim();
  const factored = await open(browser, { command: "factor", input: "[ab]c" });
  assert.equal(await downloaded(factored, "LaTeX"), `\\[ X = ${latex("a|b")}, \\qquad Y = ${latex("c")} \\]\n`);
});

test("a file that cannot be made says so", async () => {
  const page = await open(browser, { command: "show", input: "[a-z]{20}" });
  await act(page, "click", "text=Download the words");
  assert.match(await page.textContent("#answer"), /words.txt could not be made: ./);
});

test("a table of answers is graded", async () => {
  const table = "student,answer\nann,aa*\nbob,a*\ncy,(a\n";
  const page = await open(browser, { command: "compare", input: "a+", each: "true" });
  await drop(page, "class.csv", table, "other");
  await act(page, "click", '#other_reading button:text-is("answer")');
  await act(page, "fill", "#other_names", "student");
  const command = ["compare", "a+", "--each", "-", "--column", "answer", "--names", "student"];
  assert.equal(await downloaded(page, "CSV"), altre([...command, "--csv"], table));
  assert.match(await linkOf(page), /input=a%2B/);
  assert.doesNotMatch(await linkOf(page), /other_file/);
});

test("the links of earlier releases keep their meaning", async () => {
  const list = "note,word\nx,sun\ny,set\nz,sunset\n";
  const file = encodeURIComponent(btoa(list));
  const LINKS = [
    // As d4ad9ef wrote them.
    ["command=factor&input=a%2Bb%28b%7Cbab%29&strong=true", ["factor", "a+b(b|bab)", "--strong"]],
    ["command=check&input=a%2Bab%2Bba&textbook=true&all=true", ["check", "a+ab+ba", "--syntax", "textbook", "--all"]],
    ["command=distance&input=aa%7Cab%7Cbb&metric=levenshtein&within=1", ["distance", "aa|ab|bb", "--metric", "levenshtein", "--within", "1"]],
    [`command=extend&name=l.csv&file=${file}&column=word&where=note%3Dx&to=prefix`, ["extend", "-", "--column", "word", "--where", "note=x", "--to", "prefix"], list],
    ["command=decode&input=a%0Aaa&message=aaa", ["decode", "-", "aaa"], "a\naa"],
    // As 1bc8c39 wrote them.
    ["command=decode&input=a%2Bb&message=abb&then=b%7Cbab", ["decode", "a+b", "abb", "--then", "b|bab"]],
    ["command=divide&input=ab%2B&other=a&left=true", ["divide", "ab+", "--left", "a"]],
    ["command=op&input=a%2Bb&syntax=textbook&operation=minus&other=b%2Bc", ["op", "minus", "a+b", "b+c", "--syntax", "textbook"]],
    ["command=overlap&input=%2Fa%2F%3Aid%0A%2Fa%2Fb&suggest=true", ["overlap", "-"], "/a/:id\n/a/b"],
    ["command=show&input=a%2Cb%0Ac%2Cd&whole_lines=true&column=2&suggest=true", ["show", "-", "--whole-lines"], "a,b\nc,d"],
    ["command=show&input=Ab&ignore_case=true&alphabet=abc&format=fado", ["show", "Ab", "--ignore-case", "--alphabet", "abc", "--as", "fado"]],
  ];
  for (const [link, command, input] of LINKS) {
    const page = await open(browser, link);
    assert.equal(`${await downloaded(page, "JSON")}\n`, altre([...command, "--json"], input), link);
    await page.close();
  }
  const page = await open(browser, "command=check&column=word");
  await drop(page, "l.csv", list);
  assert.equal(`${await downloaded(page, "JSON")}\n`, altre(["check", "-", "--column", "word", "--json"], list));
});

test("the question suits the input until the visitor chooses one", async () => {
  const page = await open(browser, {});
  const typed = async (text) => {
    await page.fill("#input", text);
    await settled(page);
    return [await page.inputValue("#command"), await page.getAttribute("h2", "class")];
  };
  assert.deepEqual(await typed("sun\nmoon\nstar"), ["check", "yes"]);
  assert.deepEqual(await typed("[a-z]+\n\\d+\nif|else"), ["overlap", "no"]);
  assert.deepEqual(await typed("[Data]\nSample_ID,index\nliver,ACGTACGT\nlung,ACGTACGA"), ["distance", "no"]);
  assert.match(await page.textContent("#answer"), /liver[^]*lung/);
  await page.selectOption("#command", "distance");
  assert.deepEqual(await typed("ACGT\nACGT"), ["distance", "no"]);
  assert.deepEqual(await typed("ACGT\nTTTT"), ["distance", ""]);
});

test("options survive a change of question, and a malformed one gets a message", async () => {
  const page = await open(browser, { command: "distance", input: "aa|bb", within: "two" });
  assert.match(await page.textContent("#answer"), /whole number/);
  await page.selectOption("#command", "op");
  await settled(page);
  assert.match(await page.textContent("#answer"), /aa\|bb/);
  await page.selectOption("#command", "prune");
  assert.equal(await page.inputValue("#within"), "two");
});

test("conflicting options are named by their controls", async () => {
  const factor = await open(browser, { command: "factor", input: "a+b", strong: "true", more: "true" });
  assert.match(await factor.textContent("#answer"), /“List more” and “Strong only” cannot be used together/);
  const prune = await open(browser, { command: "prune", input: "aa|bb", within: "1", mismatches: "1" });
  assert.match(await prune.textContent("#answer"), /“Mismatches allowed” and “Too close within” cannot be used together/);
});

test("a word is traced, and a chosen factorization is drawn", async () => {
  const traced = await open(browser, { command: "check", input: "a+b", trace: "aab" });
  assert.equal(await traced.textContent("#path"), "0 –a→ 1 –a→ 1 –b→ 2");
  assert.match(await downloaded(traced, "SVG"), /#e6a141/);
  const page = await open(browser, {});
  await page.selectOption("#factorization", { index: 2 });
  await settled(page);
  assert.match(await downloaded(page, "SVG"), /X = a\+b</);
});

test("a link without its words says why the box is empty", async () => {
  const page = await open(browser, { command: "check" });
  assert.ok(await page.isVisible("#withheld"));
  await page.click("#copy");
  await page.waitForSelector("#progress:has-text('link')");
});

test("a dropped table has its column chosen, and stays out of the link until asked", async () => {
  const page = await open(browser, { command: "prune" });
  await drop(page, "list.csv", "note,word\nfirst,sun\nsecond,set\nthird,sunset\nfourth,sunsun\n");
  await page.click('.preview button:text-is("word")');
  await settled(page);
  assert.equal(await downloaded(page, "your file without the removed rows"), "note,word\nsecond,set\nthird,sunset\nfourth,sunsun\n");
  assert.doesNotMatch(page.url(), /file=|sun/);

  await page.check("#share");
  const shared = await open(browser, new URL(page.url()).hash.slice(1));
  assert.equal(await downloaded(shared, "JSON"), await downloaded(page, "JSON"));
});

test("a typed expression goes into the link, and a pasted list does not", async () => {
  const page = await open(browser, {});
  assert.match(await downloaded(page, "SVG"), /X = a/);
  await page.fill("#input", "c+d");
  await settled(page);
  assert.match(page.url(), /input=c%2Bd/);
  await page.fill("#input", "secret\nwords");
  await settled(page);
  assert.doesNotMatch(page.url(), /secret/);
  await page.fill("#input", "ab(c");
  await settled(page);
  assert.equal(await page.textContent("#reading mark"), "(");
});

test("a list in a box that was out of sight is not shared with the first", async () => {
  const page = await open(browser, { command: "compare", input: "a\nb" });
  await act(page, "fill", "#other", "secret\nwords");
  await act(page, "selectOption", "#command", "check");
  await page.check("#share");
  await act(page, "selectOption", "#command", "pair");
  assert.doesNotMatch(page.url(), /secret/);
});

test("a no leads to its remedy, with the same options", async () => {
  const page = await open(browser, { command: "distance", input: "aa+ab+cc", textbook: "true", within: "1" });
  await page.click("text=Find the fewest words to remove");
  await settled(page);
  assert.equal(await downloaded(page, "the pruned list"), altre(["prune", "aa|ab|cc", "--within", "1"]));
});

test("the next question works after a stop and after a limit", async () => {
  const page = await open(browser, { command: "prune" });
  await page.fill("#input", "[ab]{1,11}");
  await page.waitForSelector("#progress:has-text('choosing')");
  await page.click("#stop");
  await settled(page);
  assert.equal(await page.textContent("#progress"), "Stopped. This is the best answer so far.");
  assert.ok(JSON.parse(await downloaded(page, "JSON")).removed.length > 0);
  await page.fill("#input", "[ab]*a[ab]{40}");
  await settled(page);
  assert.match(await page.textContent("#answer"), /Limit/);
  await page.fill("#input", "a|aa");
  await settled(page);
  assert.equal(await downloaded(page, "the pruned list"), altre(["prune", "a|aa"]));
});

test("a large picture is drawn only when asked for", async () => {
  const page = await open(browser, { command: "check", input: "a{50}" });
  assert.equal(await page.locator("figure img").count(), 0);
  await page.click("figure button");
  await settled(page);
  assert.ok(await page.locator("figure img").evaluate(async (image) => (await image.decode(), image.naturalWidth > 0)));
});

test("a word that looks like markup stays text", async () => {
  const word = "<img/src=x/onerror=document.title=1>";
  for (const command of ["check", "prune", "distance"]) {
    const input = `"${word}" | "${word}" "${word}"`;
    const page = await open(browser, { command, input, symbols: "true" });
    assert.ok((await page.textContent("#answer")).includes(word));
    assert.equal(await page.locator("[onerror]").count(), 0);
    assert.doesNotMatch(page.url(), /</);
    if (command === "check") assert.match(await downloaded(page, "SVG"), /&lt;img/);
  }
});

test("it works from a static host", async () => {
  const server = createServer((_, response) => response.end(readFileSync(new URL(PAGE))));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
    await settled(page);
    assert.equal(JSON.parse(await downloaded(page, "JSON")).alt_induced, true);
  } finally {
    server.close();
    server.closeAllConnections();
  }
});

for (const [colorScheme, width] of [["light", 1280], ["dark", 390]]) {
  test(`axe finds nothing in ${colorScheme} at ${width} pixels`, async () => {
    const page = await open(browser, {}, { colorScheme, viewport: { width, height: 800 } });
    await page.evaluate(axe.source);
    const examples = (await page.locator("#examples button").all()).map((example) => () => example.press("Enter"));
    const follow = (hash) => {
      document.querySelector("#answer").ariaBusy = "true";
      location.hash = hash;
    };
    const links = QUESTIONS.map(([parts]) => () => page.evaluate(follow, `${new URLSearchParams(parts)}`));
    for (const ask of [...examples, ...links]) {
      await ask();
      await settled(page);
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(violations.map(({ id, nodes }) => [id, nodes[0].html]), []);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      // A picture scrolls rather than shrink until it cannot be read.
      const clipped = await page.$$eval("#answer > .scroll", (boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.textContent));
      assert.deepEqual(clipped, []);
    }
  });
}
