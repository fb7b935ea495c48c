// One worker, which runs one job at a time. A job cannot be interrupted, so its worker is ended.

import type { Jobs, Problem, Reply, Request } from "./jobs.ts";

/** The build fills these in, so that the page is one file, and opens from a disk too. */
declare const WORKER_SOURCE: string;
declare const ENGINE_GZIP_BASE64: string;

const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
const engine = compile();

async function compile(): Promise<WebAssembly.Module> {
  const packed = Uint8Array.from(atob(ENGINE_GZIP_BASE64), (byte) => byte.charCodeAt(0));
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

/** `undefined` if the job was stopped. */
export type Outcome<T> = { answer: T } | { problem: Problem } | undefined;

export class Runner {
  #worker: Worker | undefined;
  #finish: ((outcome: undefined) => void) | undefined;

  stop(): void {
    if (this.#finish !== undefined) {
      this.#endWorker();
      this.#finish(undefined);
    }
  }

  /** Stops any earlier job. */
  run<Job extends keyof Jobs>(
    job: Job,
    parameters: Parameters<Jobs[Job]>,
    onProgress?: (share: number) => void,
  ): Promise<Outcome<ReturnType<Jobs[Job]>>> {
    this.stop();
    this.#worker ??= new Worker(workerAddress);
    const worker = this.#worker;
    return new Promise((resolve) => {
      const finish = (outcome: Outcome<ReturnType<Jobs[Job]>>): void => {
        this.#finish = undefined;
        worker.onmessage = null;
        resolve(outcome);
      };
      this.#finish = finish;
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("share" in data) {
          onProgress?.(data.share);
        } else if ("answer" in data) {
          finish({ answer: data.answer as ReturnType<Jobs[Job]> });
        } else {
          if (data.isBroken) {
            this.#endWorker();
          }
          finish({ problem: data.problem });
        }
      };
      engine.then(
        (module) => worker.postMessage({ engine: module, job, parameters } satisfies Request),
        () => {
          const message = "this browser cannot run the engine, which needs one of 2023 or later";
          finish({ problem: { field: undefined, message, needsCommand: true } });
        },
      );
    });
  }

  #endWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
