// Runs the library away from the page, so that the page can stop it. Each request holds all that it needs,
// since stopping ends this worker. What an earlier request has read or answered is used again.

import init, { Role, Session } from "../../generated/altre_web.js";
import { labelOfCommand, labelOfOption } from "../labels";
import type { Answer, Fallible, Fields, Job, Question, Reading, Reply, Request, Source } from "../protocol";

const MILLISECONDS_BETWEEN_REPORTS = 150;

/** The steps of the early answers to `prune`, which the page shows if it is stopped. */
const STEPS_OF_DRAFTS = [0, 30_000_000];

let starting: Promise<Session> | undefined;
let lastReport = 0;

/** What the session holds, each under the JSON of what it was made from. */
const held: {
  first?: { key: string; reading: Reading };
  other?: { key: string; reading: Reading };
  report?: { key: string; answer: Fallible<Answer> };
} = {};

function reply(message: Reply): void {
  postMessage(message);
}

function reportProgress(task: string, steps: number): void {
  if (performance.now() - lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
  lastReport = performance.now();
  reply({ progress: `${task}: ${steps.toLocaleString("en")} steps` });
}
Object.assign(globalThis, { reportProgress, labelOfCommand, labelOfOption });

async function read(session: Session, source: Source): Promise<Reading> {
  const { role, content, name, options } = source;
  const place = role === "First" ? "first" : "other";
  const key = JSON.stringify(source);
  if (held[place]?.key === key) return held[place].reading;

  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(await content.arrayBuffer());
  const reading: Reading = JSON.parse(session.read(Role[role], bytes, name, JSON.stringify(options)));
  held[place] = { key, reading };
  held.report = undefined;
  return reading;
}

function ask(session: Session, { options, isFull }: Question): Fallible<Answer> {
  const question = JSON.stringify(options);
  const withFile = (text: string): Fallible<Answer> => ({ ...JSON.parse(text), edited: session.edited() });
  for (const steps of options.command === "prune" ? STEPS_OF_DRAFTS : []) {
    const draft = withFile(session.draft(question, isFull, steps));
    if ("failure" in draft) continue;
    reply({ draft });
    // Even an optimal draft is not the answer, since the command may choose another list that is as good.
    if ((JSON.parse(draft.json) as Fields).optimal) break;
  }
  return withFile(session.ask(question, isFull));
}

function answer(session: Session, question: Question): Fallible<Answer> {
  const key = JSON.stringify(question);
  if (held.report?.key !== key) held.report = { key, answer: ask(session, question) };
  return held.report.answer;
}

async function perform(session: Session, request: Job): Promise<unknown> {
  const { question } = request;
  for (const source of question.sources) await read(session, source);
  if (question.sources.length === 1) {
    session.forget_other();
    held.other = undefined;
  }
  switch (request.job) {
    case "answer":
      return answer(session, question);
    case "trace":
      return JSON.parse(session.trace(request.detail));
    case "file":
      return JSON.parse(session.file(JSON.stringify(request.detail)));
    case "written":
      answer(session, question);
      return JSON.parse(session.written(request.detail.field, request.detail.format));
    case "graph": {
      const { of, factorization } = request.detail;
      if (factorization !== undefined) answer(session, question);
      return JSON.parse(session.picture(JSON.stringify({ of }), factorization));
    }
  }
}

onmessage = async ({ data }: MessageEvent<Request>): Promise<void> => {
  if ("library" in data) {
    starting = init({ module_or_path: data.library }).then((): Session => new Session());
    return;
  }
  try {
    const session = await starting;
    if (!session) throw new Error("the library has not been loaded");
    lastReport = performance.now();
    reply({ result: await ("source" in data ? read(session, data.source) : perform(session, data)) });
  } catch (error) {
    reply({ crash: String(error) });
  }
};
