/** Threads that outlive their runs, since starting one costs as much as dozens of small runs. */
import { mishap, type Outcome } from "../../cases/sweep/outcome.ts";
import { InputError } from "../../core/errors.ts";
import { quoted } from "../../core/text.ts";
import type { Fetch, InputFile, Task, Work } from "./task.ts";

const THREAD = new URL(
  import.meta.url.endsWith(".ts") ? "thread.ts" : "thread.js",
  import.meta.url,
);

const MOST_WORKERS = 1024;

/** How many runs go at once: by default, one for each core. */
export function workersOf(given = navigator.hardwareConcurrency): number {
  if (Number.isInteger(given) && given >= 1 && given <= MOST_WORKERS) return given;
  const mend = `Give a whole number from 1 to ${MOST_WORKERS}.`;
  throw new InputError("workers", `${quoted(given)} is not a number of workers. ${mend}`);
}

interface Destination {
  /** The path of the outputs, less their extensions. */
  readonly stem: string;
  /** Of each output. */
  readonly mostBytes?: number;
}

export interface Order extends Task, Destination {
  readonly files: readonly (InputFile & { readonly bytes: Uint8Array })[];
}

/** It has as many threads as it has ever had runs at once. */
export class Pool implements Disposable {
  readonly #all = new Set<Worker>();
  readonly #idle: Worker[] = [];
  #isClosed = false;

  async run(task: Task, fetch: Fetch, destination: Destination): Promise<Outcome> {
    const files = await Promise.all(
      task.files.map(async (file) => ({ ...file, bytes: await fetch(file) })),
    );
    if (this.#isClosed) throw new Error("The pool is closed.");
    const thread = this.#idle.pop() ?? new Worker(THREAD, { type: "module" });
    this.#all.add(thread);
    return await new Promise((resolve) => {
      thread.onmessage = ({ data }: MessageEvent<Outcome>) => {
        this.#idle.push(thread);
        resolve(data);
      };
      thread.onerror = (event) => {
        event.preventDefault();
        thread.terminate();
        resolve(mishap(`Its thread ended: ${event.message}`));
      };
      thread.postMessage({ ...task, ...destination, files } satisfies Order);
    });
  }

  [Symbol.dispose](): void {
    this.#isClosed = true;
    for (const thread of this.#all) thread.terminate();
  }
}

/** A promise that also settles, as an error, when the signal aborts. */
export function until<T>(signal: AbortSignal, promise: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

export async function runLocally(work: Work, workers: number): Promise<void> {
  using pool = new Pool();
  const runs = work.runs.values();
  const lane = async (): Promise<void> => {
    for (const run of runs) {
      work.deliver(run, await pool.run(work.taskOf(run), work.fetch, { stem: work.stemOf(run) }));
    }
  };
  await until(work.signal, Promise.all(Array.from({ length: workers }, lane)));
}
