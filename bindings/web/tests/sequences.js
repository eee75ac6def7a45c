// Seeded sequences of actions. After each, the page must equal a fresh one that is opened at its link and
// given the words that the link leaves out. Only calls that both drivers have are used.

import assert from "node:assert/strict";
import { beginDrop, drop, linkOf, offered, open, settled, travel } from "./browser.js";

const EXPRESSIONS = ["a+b(b|bab)", "{a, ab, ba}", "(a+b)a", "b|bab", "ab(c"];
const FILES = {
  "words.txt": "sun\nset\nsunset\nSun\n",
  "titled.txt": "word\nsun\nset\nsunset\n",
  "codes.csv": "Symbol,Codeword\nA,00\nB,01\nC,10\nD,11\n",
  "routes.txt": "/users/:id\n/users/new\n",
  "barcodes.txt": "ACGT\nACGA\nTTTT\nACGT\n",
  "sheet.csv": "[Data]\nSample_ID,index\nliver,ACGTACGT\nlung,ACGTACGA\n",
  "machine.fado": "@DFA 1\n0 a 1\n1 b 1\n",
};
const TEXTS = { within: "1", mismatches: "1", skip: "1", message: "0001", trace: "ab", column: "2", names: "1", separator: "-" };
const PRIVATE_FIELDS = ["message", "trace"];

/** The ids of the controls that the visitor can use, among those that a selector matches. */
function usable(page, selector) {
  return page.$$eval(selector, (all) => all.filter((control) => control.checkVisibility() && !control.disabled).map(({ id }) => id));
}

async function write(page, id, text, replacesAll = true) {
  await page.focus(`#${id}`);
  await page.$eval(`#${id}`, (field, all) => field.setSelectionRange(all ? 0 : field.value.length, field.value.length), replacesAll);
  if (text === "") await page.keyboard.press("Backspace");
  else await (page.keyboard.insertText?.(text) ?? page.keyboard.type(text));
}

/** Clicks one of the elements that match now, if there is one. The answer may be replaced at any moment. */
function clickOne(page, selector, number) {
  const click = ([selector, number]) => {
    const all = [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility());
    const element = all[number % all.length];
    if (element instanceof HTMLSelectElement) {
      element.selectedIndex = (number >> 8) % element.length;
      element.dispatchEvent(new Event("change"));
    } else {
      element?.click();
    }
    return element && `${element.id || element.textContent} ${element.value ?? ""}`;
  };
  return page.evaluate(click, [selector, number]);
}

/** Each does something to the page, and says what. */
function actions(page, draw) {
  const pick = (items) => items[draw(items.length)];
  const click = (selector) => () => clickOne(page, selector, draw(1 << 20));
  const inBox = (act) => async () => act(pick(await usable(page, "textarea")));
  const typing = (texts, replacesAll) =>
    inBox(async (box) => {
      const text = pick(texts);
      await write(page, box, text, replacesAll);
      return `${box}: ${JSON.stringify(text)}`;
    });
  return {
    type: typing([...EXPRESSIONS, ...EXPRESSIONS, ""], true),
    paste: typing(Object.values(FILES), true),
    append: typing(["b", "\nab"], false),
    drop: inBox(async (box) => {
      const name = pick(Object.keys(FILES));
      await beginDrop(page, name, FILES[name], box);
      // A file that is still being read is no step of the history yet.
      await page.waitForFunction((box) => document.getElementById(box).placeholder !== "", ...(page.addInitScript ? [box] : [{}, box]));
      return `${box}: ${name}`;
    }),
    example: click("#examples button"),
    ask: click("#command"),
    askAgain: click("#command"),
    tick: click('form input[type="checkbox"]'),
    choose: click("#fields select, .box select"),
    column: click(".preview td, .preview button"),
    inAnswer: click("#factorization, #answer > button"),
    async fill() {
      const id = pick((await usable(page, "form input")).filter((id) => id in TEXTS));
      if (id) await write(page, id, TEXTS[id]);
      return id;
    },
    async stop() {
      await page.$eval("#stop", (stop) => stop.click());
      await settled(page);
      await page.$eval("#run", (run) => run.click());
    },
    async back() {
      await click("#examples button")();
      await travel(page, -1);
    },
    async backAndForward() {
      await click("#command")();
      await travel(page, -1);
      await travel(page, 1);
    },
  };
}

function valuesOf(page, ids) {
  return page.evaluate((ids) => ids.map((id) => document.getElementById(id).value), ids);
}

async function freshTwin(browser, page) {
  const link = await linkOf(page);
  const fresh = await open(browser, link);
  for (const box of new URLSearchParams(link).get("withheld")?.split(" ") ?? []) {
    const { value, placeholder } = await page.$eval(`#${box}`, ({ value, placeholder }) => ({ value, placeholder }));
    const name = Object.keys(FILES).find((name) => placeholder.includes(name));
    if (name) await drop(fresh, name, FILES[name], box);
    // The drivers insert a list in pieces, and a paste is one event.
    else await fresh.$eval(`#${box}`, (area, value) => Object.assign(area, { value }).dispatchEvent(new Event("input")), value);
  }
  for (const id of (await usable(page, "form input")).filter((id) => PRIVATE_FIELDS.includes(id))) {
    const [[own], [other]] = [await valuesOf(page, [id]), await valuesOf(fresh, [id])];
    if (own !== other) await write(fresh, id, own);
  }
  await settled(fresh);
  return fresh;
}

async function view(page) {
  const read = () => ({
    answer: document.querySelector("#answer").innerText,
    readings: Array.from(document.querySelectorAll(".box:not([hidden]) .reading"), (reading) => reading.innerText),
    controls: Array.from(document.querySelectorAll("select, input:not([type=file], #share)"))
      .filter((control) => !control.closest("[hidden]"))
      .map(({ id, type, checked, value }) => [id, type === "checkbox" ? checked : value])
      .filter(([, value]) => value),
  });
  return { ...(await page.evaluate(read)), files: await offered(page) };
}

/** Takes some rounds of actions, half of them without waiting for the answer, and compares after each round. */
export async function assertSequence(browser, seed, rounds) {
  let number = seed * 7919;
  const draw = (bound) => Math.floor(((number = (number * 48271) % 2147483647) / 2147483647) * bound);
  const page = await open(browser, "");
  await page.$$eval(".box details", (all) => all.forEach((details) => (details.open = true)));
  const all = Object.entries(actions(page, draw));
  const log = [];
  for (let round = 0; round < rounds; round++) {
    for (let step = 0; step < 4; step++) {
      const [name, act] = all[draw(all.length)];
      log.push(`${name} ${(await act()) ?? ""}`);
      if (draw(2)) await settled(page);
    }
    await settled(page);
    const fresh = await freshTwin(browser, page);
    const [own, expected] = [await view(page), await view(fresh)];
    await fresh.close();
    await page.bringToFront();
    assert.deepEqual({ ...own, log }, { ...expected, log });
    assert.doesNotMatch(await page.$eval("#progress", (status) => status.textContent), /failed/, log.join("\n"));
  }
  assert.deepEqual(page.faults, []);
  await page.close();
}
