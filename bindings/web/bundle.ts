// Packs the page into one file, since a page opened from a file can fetch nothing.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import zopfli from "@gfx/zopfli";
import { buildSync } from "esbuild";

const MAX_COMPRESSED_BYTES = 3_000_000;
const CACHE = "node_modules/.cache/altre";

function script(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    // Graphviz's WebAssembly is a string in its script, and escapes would make that longer.
    charset: "utf8",
    define: { "import.meta.url": '"blob:"' },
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

const main = script("page/main.ts");
const parts: Record<string, string> = {
  hash: createHash("sha256").update(main).digest("base64"),
  style: `<style>${readFileSync("page/style.css", "utf8")}</style>`,
  scripts: [
    await packed("library", readFileSync("generated/altre_web_bg.wasm")),
    await packed("solver", script("page/workers/solver.ts")),
    await packed("painter", script("page/workers/painter.ts")),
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
