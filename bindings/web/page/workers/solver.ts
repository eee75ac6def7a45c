// Runs the library away from the page, so that the page can stop it.

import init, { Session } from "../../generated/altre_web.js";
import type { Fields, Outcome, Reply, Request } from "../protocol";

const MILLISECONDS_BETWEEN_REPORTS = 150;

/** The steps of the answers to `prune` that are kept at hand, since stopping ends this worker. */
const STEPS_OF_DRAFTS = [0, 30_000_000];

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
    for (const steps of ready && "question" in data && data.question.command === "prune" ? STEPS_OF_DRAFTS : []) {
      const draft: Outcome = JSON.parse(("question" in data && ready?.draft(JSON.stringify(data.question), steps)) || "");
      if ("failure" in draft) continue;
      if ((JSON.parse(draft.json) as Fields).optimal) return reply({ result: draft });
      reply({ draft });
    }
    const text =
      "source" in data
        ? ready?.read(data.source.content, data.source.name, JSON.stringify(data.options))
        : ready?.ask(JSON.stringify(data.question));
    reply({ result: JSON.parse(text ?? "") });
  } catch (error) {
    reply({ crash: String(error) });
  }
};
