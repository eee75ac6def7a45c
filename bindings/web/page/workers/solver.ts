// Runs the library away from the page, so that the page can stop it.

import init, { Session } from "../../generated/altre_web.js";
import type { Reply, Request } from "../protocol";

const MILLISECONDS_BETWEEN_REPORTS = 150;

let session: Promise<Session> | undefined;
let lastReport = 0;

function reply(message: Reply): void {
  postMessage(message);
}

function reportProgress(task: string, steps: number): void {
  if (performance.now() - lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
  lastReport = performance.now();
  reply({ progress: `${task}: ${steps.toLocaleString("en")} steps` });
}
Object.assign(globalThis, { reportProgress });

onmessage = async ({ data }: MessageEvent<Request>): Promise<void> => {
  if ("library" in data) {
    session = init({ module_or_path: data.library }).then((): Session => new Session());
    return;
  }
  try {
    const ready = await session;
    lastReport = performance.now();
    const text =
      "source" in data
        ? ready?.read(data.source.content, data.source.name, JSON.stringify(data.options))
        : ready?.ask(JSON.stringify(data.question));
    reply({ result: JSON.parse(text ?? "") });
  } catch (error) {
    reply({ crash: String(error) });
  }
};
