/** The runs of a sweep on the threads of one machine. */
import { dirname } from "node:path";
import { Threads } from "../host/threads.ts";
import { type SweepOutcome, workerFailure } from "./outcome.ts";
import { cannotGoOn, type Fetch, type InputFile, type Task, type Work } from "./task.ts";

interface Destination {
  /** The path of the outputs, less their extensions. */
  readonly stem: string;
  /** The most bytes that each output may have. */
  readonly mostBytes?: number;
}

export interface RunRequest extends Task, Destination {
  readonly files: readonly (InputFile & { readonly bytes?: Uint8Array })[];
}

/** How a run ended, or why this machine's disk would not take its outputs. */
export type Answer = SweepOutcome | { readonly diskFault: string };

export class Pool extends Threads<RunRequest, Answer> {
  constructor() {
    super(new URL("./thread.ts", import.meta.url), workerFailure);
  }

  async run(task: Task, fetch: Fetch, destination: Destination): Promise<Answer> {
    const files = await Promise.all(
      task.files.map(async (file) => file.stamp ? file : { ...file, bytes: await fetch(file) }),
    );
    return await this.ask({ ...task, ...destination, files });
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
      const stem = work.stemOf(run);
      const answer = await pool.run(work.taskOf(run), work.fetch, { stem });
      // Every later run would meet the same disk.
      if ("diskFault" in answer) throw cannotGoOn(dirname(stem), answer.diskFault);
      work.deliver(run, answer);
    }
  };
  await until(work.signal, Promise.all(Array.from({ length: workers }, lane)));
}
