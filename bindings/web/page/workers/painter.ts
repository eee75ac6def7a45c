// Runs Graphviz away from the page.

import { instance } from "@viz-js/viz";
import type { Reply } from "../protocol";

const graphviz = instance();

onmessage = async ({ data }: MessageEvent<string>): Promise<void> => {
  let reply: Reply;
  try {
    reply = { result: (await graphviz).renderString(data, { format: "svg" }) };
  } catch (error) {
    reply = { crash: String(error) };
  }
  postMessage(reply);
};
