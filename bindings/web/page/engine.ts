// The workers. Stopping ends them, and the next request starts new ones.

import { byId } from "./dom";
import type { Options, Outcome, Reading, Reply, Request, Source } from "./protocol";

export class Stopped extends Error {}

async function unpacked(id: string): Promise<Blob> {
  const text = atob(byId(id, HTMLScriptElement).text);
  const bytes = new Uint8Array(text.length).map((_: number, at: number): number => text.charCodeAt(at));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}

/** A worker that has one request at a time. */
class Helper {
  private address?: Promise<string>;
  private worker?: Worker;
  private abandon?: (reason: Error) => void;

  constructor(
    private readonly id: string,
    private readonly onProgress: (text: string) => void,
    private readonly greeting?: Promise<Request>,
  ) {}

  request<Result>(message: Request | string): Promise<Result> {
    this.stop();
    return new Promise((resolve: (result: Result) => void, reject: (reason: Error) => void): void => {
      this.abandon = reject;
      this.address ??= unpacked(this.id).then((script: Blob): string =>
        URL.createObjectURL(new Blob([script], { type: "text/javascript" })),
      );
      const send = ([address, greeting]: [string, Request | undefined]): void => {
        if (this.abandon !== reject) return;
        if (!this.worker) {
          this.worker = new Worker(address);
          if (greeting) this.worker.postMessage(greeting);
        }
        this.worker.onerror = (): void => this.stop(new Error("the worker failed"));
        this.worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
          if ("progress" in data) return this.onProgress(data.progress);
          if ("crash" in data) return this.stop(new Error(data.crash));
          this.abandon = undefined;
          resolve(data.result as Result);
        };
        this.worker.postMessage(message);
      };
      Promise.all([this.address, this.greeting]).then(send, reject);
    });
  }

  /** Ends the request under way, if there is one. */
  stop(reason: Error = new Stopped()): void {
    if (!this.abandon) return;
    this.worker?.terminate();
    this.abandon(reason);
    this.worker = this.abandon = undefined;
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
  ask(question: Options): Promise<Outcome> {
    return this.solver.request({ question });
  }

  draw(dot: string): Promise<string> {
    return this.painter.request(dot);
  }

  stop(): void {
    this.solver.stop();
    this.painter.stop();
  }
}
