// The time from opening the page to the drawn headline, and from dropping a list to its verdict.

import { PAGE, drop, launch, settled } from "./browser.js";

let seed = 1;
const draw = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
const words = new Set();
while (words.size < 7776) words.add(String.fromCharCode(...Array.from({ length: 3 + draw(7) }, () => 97 + draw(26))));

// The page reads its own clock, since the driver looks only twice a second.
function keepTimes() {
  addEventListener("drop", () => (globalThis.asked = performance.now()), true);
  const observer = new MutationObserver(() => (globalThis.answered = performance.now()));
  observer.observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
}

async function time(address, act) {
  const page = await browser.newPage({ offline: true });
  await page.addInitScript(keepTimes);
  await page.goto(address);
  await settled(page);
  await act?.(page);
  const milliseconds = await page.evaluate(() => globalThis.answered - (globalThis.asked ?? 0));
  await page.close();
  return milliseconds;
}

const browser = await launch();
const times = { headline: [], list: [] };
for (let run = 0; run < 5; run++) {
  times.headline.push(await time(PAGE));
  times.list.push(await time(`${PAGE}#command=check`, (page) => drop(page, "words.txt", [...words].join("\n"))));
}
await browser.close();
for (const [name, all] of Object.entries(times)) console.log(`${name}: ${Math.round(all.sort((a, b) => a - b)[2])} ms`);
