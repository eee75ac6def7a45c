// The workers that run the library and Graphviz.

import { byId } from "./dom";
import type { Answer, Fallible, Jobs, Question, Reading, Reply, Request, Source } from "./protocol";

/** An abandoned request may finish within this time. That is quicker than starting a new worker, and keeps what it has read. */
const MILLISECONDS_TO_FINISH = 200;

/** Whoever waits for a request. */
export interface Task {
  signal: AbortSignal;
  /** False once a newer task has replaced it. A task that was only stopped may still show what it has. */
  isCurrent(): boolean;
  onProgress(text: string): void;
  onDraft?(draft: Answer): void;
}

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  // Newer browsers can do this in one quick step.
  const { fromBase64 } = Uint8Array as { fromBase64?: typeof decoded };
  if (fromBase64) return fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

async function unpacked(id: string): Promise<Blob> {
  const bytes = decoded(byId(id, HTMLScriptElement).text);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}

/** A worker that takes requests in turn. It starts at once, so that both load side by side. */
class Queue {
  private readonly address: Promise<string>;
  private worker?: Promise<Worker>;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    id: string,
    private readonly greeting: Promise<Request | ArrayBuffer>,
  ) {
    this.address = unpacked(id).then((script: Blob): string =>
      URL.createObjectURL(new Blob([script], { type: "text/javascript" })),
    );
    this.worker = this.start();
  }

  /** Rejects if the task is aborted before the result is handed over. */
  async request<Result>(message: Request | string, task: Task): Promise<Result> {
    const result = this.last.then((): Promise<unknown> => this.send(message, task));
    this.last = result.catch((): void => undefined);
    const value = await result;
    task.signal.throwIfAborted();
    return value as Result;
  }

  private async start(): Promise<Worker> {
    const worker = new Worker(await this.address);
    worker.postMessage(await this.greeting);
    return worker;
  }

  private async send(message: Request | string, task: Task): Promise<unknown> {
    const worker = await (this.worker ??= this.start());
    task.signal.throwIfAborted();
    let timer: number | undefined;
    const listening = new AbortController();
    try {
      return await new Promise((resolve: (result: unknown) => void, reject: (reason: unknown) => void): void => {
        const giveUp = (): void => void (timer = window.setTimeout(reject, MILLISECONDS_TO_FINISH, task.signal.reason));
        task.signal.addEventListener("abort", giveUp, { signal: listening.signal });
        worker.onerror = (): void => reject(new Error("the worker failed"));
        worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
          if ("progress" in data) task.onProgress(data.progress);
          else if ("draft" in data) task.onDraft?.(data.draft);
          else if ("crash" in data) reject(new Error(data.crash));
          else resolve(data.result);
        };
        worker.postMessage(message);
      });
    } catch (error) {
      worker.terminate();
      this.worker = undefined;
      throw error;
    } finally {
      clearTimeout(timer);
      listening.abort();
    }
  }
}

const library = unpacked("library").then(
  async (blob: Blob): Promise<Request> => ({ library: await WebAssembly.compile(await blob.arrayBuffer()) }),
);
const solver = new Queue("solver", library);
const painter = new Queue("painter", unpacked("graphviz").then((blob: Blob): Promise<ArrayBuffer> => blob.arrayBuffer()));

export function read(source: Source, task: Task): Promise<Reading> {
  return solver.request({ source }, task);
}

export function perform<Name extends keyof Jobs>(
  job: Name,
  detail: Jobs[Name][0],
  question: Question,
  task: Task,
): Promise<Fallible<Jobs[Name][1]>> {
  return solver.request({ job, detail, question } as Request, task);
}

/** The SVG for some DOT. */
export function paint(dot: string, task: Task): Promise<string> {
  return painter.request(dot, task);
}
