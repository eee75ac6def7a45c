// Packs the page into one file, since a page opened from a file can fetch nothing.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import zopfli from "@gfx/zopfli";
import { type OnLoadResult, type PluginBuild, build } from "esbuild";

const MAX_COMPRESSED_BYTES = 3_000_000;
const CACHE = "node_modules/.cache/altre";

/** Graphviz comes as a script that holds its WebAssembly in a string. The bytes alone compress better. */
function splitGraphviz(): { code: string; binary: Buffer } {
  const whole = readFileSync(fileURLToPath(import.meta.resolve("@viz-js/viz")), "utf8");
  const start = whole.indexOf("binaryDecode('");
  const end = whole.indexOf("')}", start) + 2;
  const decoder = /function binaryDecode.*?return o\}/.exec(whole)?.[0];
  if (start < 0 || !decoder) throw new Error("@viz-js/viz holds its WebAssembly in a new way");
  const binary = Buffer.from(runInNewContext(`${decoder}; ${whole.slice(start, end)}`) as Uint8Array);
  return { code: `${whole.slice(0, start)}globalThis.graphvizBinary${whole.slice(end)}`, binary };
}

const graphviz = splitGraphviz();

async function script(entry: string): Promise<string> {
  const setup = (bundler: PluginBuild): void =>
    bundler.onLoad({ filter: /viz\.js$/ }, (): OnLoadResult => ({ contents: graphviz.code }));
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    define: { "import.meta.url": '"blob:"' },
    plugins: [{ name: "graphviz", setup }],
  });
  return outputFiles.map((file) => file.text).join("");
}

/** Zopfli's gzip is 5% smaller than zlib's and as quick to unpack. It takes seconds to make, so it is kept. */
async function compressed(content: Buffer): Promise<Buffer> {
  const path = `${CACHE}/${createHash("sha256").update(content).digest("hex")}.gz`;
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(path, await zopfli.gzipAsync(content, { numiterations: 5 }));
  }
  return readFileSync(path);
}

async function packed(id: string, content: string | Buffer): Promise<string> {
  const text = (await compressed(Buffer.from(content))).toString("base64");
  return `<script type="text/plain" id="${id}">${text}</script>`;
}

const main = await script("page/main.ts");
const parts: Record<string, string> = {
  hash: createHash("sha256").update(main).digest("base64"),
  style: `<style>${readFileSync("page/style.css", "utf8")}</style>`,
  scripts: [
    await packed("library", readFileSync("generated/altre_web_bg.wasm")),
    await packed("graphviz", graphviz.binary),
    await packed("solver", await script("page/workers/solver.ts")),
    await packed("painter", await script("page/workers/painter.ts")),
    `<script>${main}</script>`,
  ].join("\n"),
};
const template = readFileSync("page/index.html", "utf8");
const page = template.replace(/\{\{(\w+)\}\}/g, (_: string, name: string): string => parts[name] ?? "");
mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", page);

const size = gzipSync(page).length;
if (size > MAX_COMPRESSED_BYTES) throw new Error(`the page is too large: ${size} bytes compressed`);
console.log(`The page is ${size} bytes compressed. Open ${resolve("dist/index.html")}`);
