// Runs the library away from the page, so that the page can stop it.

import init, { Session } from "../../generated/altre_web.js";
import type { Fields, Outcome, Question, Reply, Request } from "../protocol";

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

function answer(ready: Session, { options, other, isFull }: Question): Outcome {
  const [question, withFile] = [JSON.stringify(options), (text: string): Outcome => ({ ...JSON.parse(text), edited: ready.edited() })];
  for (const steps of options.command === "prune" ? STEPS_OF_DRAFTS : []) {
    const draft = withFile(ready.draft(question, isFull, steps));
    if ("failure" in draft) continue;
    if ((JSON.parse(draft.json) as Fields).optimal) return draft;
    reply({ draft });
  }
  return withFile(ready.ask(question, other, isFull));
}

onmessage = async ({ data }: MessageEvent<Request>): Promise<void> => {
  if ("library" in data) {
    session = init({ module_or_path: data.library }).then((): Session => new Session());
    return;
  }
  try {
    const ready = await session;
    if (!ready) throw new Error("the library has not been loaded");
    lastReport = performance.now();
    if ("question" in data) return reply({ result: answer(ready, data.question) });
    if ("trace" in data) return reply({ result: JSON.parse(ready.trace(data.trace)) });
    const text =
      "source" in data
        ? ready.read(data.source.content, data.source.name, JSON.stringify(data.options))
        : ready.picture(JSON.stringify({ of: data.of }), data.factorization);
    reply({ result: JSON.parse(text) });
  } catch (error) {
    reply({ crash: String(error) });
  }
};
