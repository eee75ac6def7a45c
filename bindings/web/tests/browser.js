// The built page, opened from its file in Chromium with the network off.

import { chromium } from "playwright-core";

export const PAGE = new URL("../dist/index.html", import.meta.url).href;

export function launch() {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
}

export async function settled(page) {
  await page.waitForSelector('#answer[aria-busy="false"]', { state: "attached", timeout: 120_000 });
}

export async function open(browser, parts, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  page.faults = [];
  page.on("pageerror", (error) => page.faults.push(error));
  page.on("request", (request) => /^(file|blob|data):/.test(request.url()) || page.faults.push(request.url()));
  await page.goto(`${PAGE}#${new URLSearchParams(parts)}`);
  await settled(page);
  return page;
}

export async function drop(page, name, text) {
  await page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.querySelector("#answer").ariaBusy = "true";
      document.querySelector("#input").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [name, text],
  );
  await settled(page);
}
