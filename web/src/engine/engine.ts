// The page's way to the engine. Work runs in a worker, one job at a time, and a new job ends the one before.

import type { Bytes, Calls, Fault, Progress, Reply } from "./calls.js";
import { Instance } from "./instance.js";

/** The worker's script, which bundle.js fills in. */
declare const WORKER_SOURCE: string;

/** The engine said no. */
export class Refusal extends Error {
  readonly kind: Fault["kind"];

  constructor({ kind, message }: Fault) {
    super(message);
    this.kind = kind;
  }
}

export const isRefusal = (error: unknown, kind: Fault["kind"]): error is Refusal =>
  error instanceof Refusal && error.kind === kind;

/** The job was ended by a newer one, or by the person. */
export class Cancelled extends Error {}

interface Job {
  /** What is going on, in words. A job without it shows no progress. */
  doing?: string;
  data?: Bytes;
  seconds?: number;
  /** How many samples it makes, if they are its measure of progress. */
  samples?: number;
}

export interface Watcher {
  started(doing: string): void;
  advanced(stage: string, share: number): void;
  ended(): void;
}

function outputOf(reply: Reply): unknown {
  if ("fault" in reply) throw new Refusal(reply.fault);
  return reply.output;
}

export class Engine {
  #script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  #worker?: Worker;
  #abandon?: (reason: Error) => void;

  private constructor(
    private module: WebAssembly.Module,
    private near: Instance,
    private watcher: Watcher,
  ) {}

  /** Starts it from its WebAssembly, gzipped. */
  static async start(zipped: Bytes, watcher: Watcher): Promise<Engine> {
    const unzipped = new Blob([zipped]).stream().pipeThrough(new DecompressionStream("gzip"));
    const module = await WebAssembly.compile(await new Response(unzipped).arrayBuffer());
    return new Engine(module, await Instance.start(module), watcher);
  }

  /** Answers at once, on the page's own thread. It is only for calls that take no time, such as the legal moves. */
  now<Call extends keyof Calls>(call: Call, input: Calls[Call][0], data?: Bytes): Calls[Call][1] {
    return outputOf(this.near.answer({ call, input, data })) as Calls[Call][1];
  }

  async run<Call extends keyof Calls>(call: Call, input: Calls[Call][0], job: Job = {}): Promise<Calls[Call][1]> {
    this.cancel();
    const worker = (this.#worker ??= this.#newWorker());
    if (job.doing) this.watcher.started(job.doing);
    const reply = await new Promise<Reply>((resolve, reject) => {
      const end = (reply: Reply) => {
        this.#abandon = undefined;
        // After a crash the engine's memory is in no known state.
        if ("fault" in reply && reply.fault.kind === "crash") this.#endWorker();
        this.watcher.ended();
        resolve(reply);
      };
      this.#abandon = reject;
      worker.onerror = () => end({ fault: { kind: "crash", message: "the browser could not start the work" } });
      worker.onmessage = ({ data }: MessageEvent<Reply | { progress: Progress }>) => {
        if (!("progress" in data)) end(data);
        else if (job.samples) this.watcher.advanced("", data.progress.samples / job.samples);
        else this.watcher.advanced(data.progress.stage, data.progress.share);
      };
      worker.postMessage({ call, input, data: job.data, seconds: job.seconds });
    });
    return outputOf(reply) as Calls[Call][1];
  }

  /** Ends the job, if there is one. A page from a file can share no memory with its worker, so it ends the worker. */
  cancel() {
    if (!this.#abandon) return;
    this.#endWorker();
    this.#abandon(new Cancelled());
    this.#abandon = undefined;
    this.watcher.ended();
  }

  #newWorker(): Worker {
    const worker = new Worker(this.#script);
    worker.postMessage(this.module);
    return worker;
  }

  #endWorker() {
    if (!this.#worker) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#worker = undefined;
  }
}
