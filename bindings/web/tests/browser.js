// The built page, opened from its file. Chromium is driven by Playwright, with the network off. Firefox is
// driven by Puppeteer, since Playwright needs a build of its own.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import puppeteer from "puppeteer-core";

export const PAGE = new URL("../dist/index.html", import.meta.url).href;
const ALTRE = process.env.ALTRE ?? fileURLToPath(new URL("../../../target/debug/altre", import.meta.url));
const PATIENCE = 120_000;

/** What the command prints. `input` is its standard input. */
export function altre(args, input) {
  return spawnSync(ALTRE, args, { encoding: "utf8", input }).stdout;
}

export function launch() {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
}

export function launchFirefox() {
  return puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr", timeout: PATIENCE });
}

export async function settled(page) {
  await page.waitForSelector('#answer[aria-busy="false"]', { state: "attached", timeout: PATIENCE });
}

/** The page's policy forbids fetching even its own files, so they are noted as they are made. */
function keepBlobs() {
  const create = URL.createObjectURL;
  globalThis.blobs = new Map();
  URL.createObjectURL = (blob) => {
    const address = create(blob);
    globalThis.blobs.set(address, blob);
    return address;
  };
}

/** The texts of the files that the answer has ready, by their names. */
export function offered(page) {
  return page.evaluate(async () => {
    const entry = async (link) => [link.download, await globalThis.blobs.get(link.href).text()];
    return Object.fromEntries(await Promise.all(Array.from(document.querySelectorAll("a[download]"), entry)));
  });
}

/** Opens a link, given as its parts or as its text after `#`. */
export async function open(browser, parts, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  page.faults = [];
  page.on("pageerror", (error) => page.faults.push(error));
  page.on("request", (request) => /^(file|blob|data):/.test(request.url()) || page.faults.push(request.url()));
  await page.evaluateOnNewDocument?.(keepBlobs);
  await page.addInitScript?.(keepBlobs);
  await page.goto(`${PAGE}#${typeof parts === "string" ? parts : new URLSearchParams(parts)}`);
  await settled(page);
  return page;
}

export function linkOf(page) {
  return page.evaluate(() => location.hash.slice(1));
}

export function beginDrop(page, name, text, box = "input") {
  const dispatch = ([name, text, box]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.getElementById(box).dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  };
  return page.evaluate(dispatch, [name, text, box]);
}

export async function drop(page, name, text, box) {
  await beginDrop(page, name, text, box);
  await settled(page);
}

/** Goes back or forward, and waits until the page has heard of it. */
export function travel(page, steps) {
  const go = (steps) =>
    new Promise((resolve) => {
      addEventListener("popstate", () => resolve(), { once: true });
      history.go(steps);
    });
  return page.evaluate(go, steps);
}

export async function downloaded(page, label) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(`text="Download ${label}"`)]);
  await settled(page);
  return readFileSync(await download.path(), "utf8");
}

/** Does something to a page and waits for the answer. */
export async function act(page, action, ...args) {
  await page[action](...args);
  await settled(page);
}

export async function closePages(browser) {
  for (const context of browser.contexts()) await context.close();
}
