// The time from opening the page to the drawn headline, and from dropping a list to its verdict.

import { drop, launch, open } from "./browser.js";

let seed = 1;
const draw = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
const words = new Set();
while (words.size < 7776) words.add(String.fromCharCode(...Array.from({ length: 3 + draw(7) }, () => 97 + draw(26))));

const browser = await launch();
const times = { headline: [], list: [] };
for (let run = 0; run < 5; run++) {
  const page = await open(browser, {});
  times.headline.push(await page.evaluate(() => performance.now()));
  const checking = await open(browser, { command: "check" });
  const start = performance.now();
  await drop(checking, "words.txt", [...words].join("\n"));
  times.list.push(performance.now() - start);
}
await browser.close();
for (const [name, all] of Object.entries(times)) console.log(`${name}: ${Math.round(all.sort((a, b) => a - b)[2])} ms`);
