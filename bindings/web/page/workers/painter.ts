// Runs Graphviz away from the page. The first message is its WebAssembly, and each later one is some DOT.

import { type Viz, instance } from "@viz-js/viz";
import type { Reply } from "../protocol";

let starting: Promise<Viz> | undefined;

onmessage = async ({ data }: MessageEvent<ArrayBuffer | string>): Promise<void> => {
  if (typeof data !== "string") {
    // `bundle.ts` has made Graphviz look here.
    Object.assign(globalThis, { graphvizBinary: new Uint8Array(data) });
    starting = instance();
    return;
  }
  let reply: Reply;
  try {
    const graphviz = await starting;
    if (!graphviz) throw new Error("Graphviz has not been loaded");
    reply = { result: graphviz.renderString(data, { format: "svg" }) };
  } catch (error) {
    reply = { crash: String(error) };
  }
  postMessage(reply);
};
