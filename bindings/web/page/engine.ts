// The workers. Stopping ends them, and the next request starts new ones.

import { byId } from "./dom";
import type { Graph, Options, Outcome, Question, Reading, Reply, Request, Source, Trace } from "./protocol";

export class Stopped extends Error {}

async function unpacked(id: string): Promise<Blob> {
  const text = atob(byId(id, HTMLScriptElement).text);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}

/** A worker that has one request at a time. It starts at once, so that both load side by side. */
class Helper {
  private readonly address: Promise<string>;
  private worker?: Promise<Worker>;
  private abandon?: (reason: Error) => void;
  /** Answers the request under way with the latest draft, once there is one. */
  private settle?: () => void;

  constructor(
    id: string,
    private readonly onProgress: (text: string) => void,
    private readonly greeting?: Promise<Request>,
  ) {
    this.address = unpacked(id).then((script: Blob): string =>
      URL.createObjectURL(new Blob([script], { type: "text/javascript" })),
    );
    this.worker = this.start();
  }

  private async start(): Promise<Worker> {
    const worker = new Worker(await this.address);
    worker.onerror = (): void => this.end(new Error("the worker failed"));
    if (this.greeting) worker.postMessage(await this.greeting);
    return worker;
  }

  request<Result>(message: Request | string): Promise<Result> {
    this.stop();
    return new Promise((resolve: (result: Result) => void, reject: (reason: Error) => void): void => {
      this.abandon = reject;
      const send = (worker: Worker): void => {
        if (this.abandon !== reject) return;
        worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
          if (this.abandon !== reject) return;
          if ("progress" in data) return this.onProgress(data.progress);
          if ("draft" in data) return void (this.settle = (): void => resolve(data.draft as Result));
          if ("crash" in data) return this.end(new Error(data.crash));
          this.abandon = this.settle = undefined;
          resolve(data.result as Result);
        };
        worker.postMessage(message);
      };
      (this.worker ??= this.start()).then(send, reject);
    });
  }

  /** Ends the request under way, if there is one. */
  stop(): void {
    if (this.abandon) this.end(new Stopped());
  }

  /** Ends the request under way with the best answer so far, if there is one. */
  interrupt(): void {
    this.settle?.();
    this.stop();
  }

  private end(reason: Error): void {
    void this.worker?.then((worker: Worker): void => worker.terminate());
    this.abandon?.(reason);
    this.worker = this.abandon = this.settle = undefined;
  }
}

export class Engine {
  private readonly solver: Helper;
  private readonly painter: Helper;

  constructor(onProgress: (text: string) => void) {
    const greeting = unpacked("library").then(
      async (blob: Blob): Promise<Request> => ({ library: await WebAssembly.compile(await blob.arrayBuffer()) }),
    );
    this.solver = new Helper("solver", onProgress, greeting);
    this.painter = new Helper("painter", onProgress);
  }

  read(source: Source, options: Options): Promise<Reading> {
    return this.solver.request({ source, options });
  }

  /** Asks about what was last read. */
  ask(question: Question): Promise<Outcome> {
    return this.solver.request({ question });
  }

  graph(of: string, factorization?: number): Promise<Graph> {
    return this.solver.request({ of, factorization });
  }

  trace(word: string): Promise<Trace> {
    return this.solver.request({ trace: word });
  }

  draw(dot: string): Promise<string> {
    return this.painter.request(dot);
  }

  interrupt(): void {
    this.solver.interrupt();
    this.painter.stop();
  }

  stop(): void {
    this.solver.stop();
    this.painter.stop();
  }
}
