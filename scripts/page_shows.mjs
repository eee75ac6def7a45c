// Opens a page in Chromium with the network off, and fails unless it comes to show all the given texts.
// Usage: node page_shows.mjs URL TEXT…

import { createRequire } from "node:module";

// Building the page installs Playwright there.
const require = createRequire(new URL("../bindings/web/", import.meta.url));
const { chromium } = require("playwright-core");

const [address, ...texts] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
try {
  const page = await browser.newPage({ offline: true });
  await page.goto(address);
  for (const text of texts) await page.getByText(text).filter({ visible: true }).first().waitFor();
} finally {
  await browser.close();
}
