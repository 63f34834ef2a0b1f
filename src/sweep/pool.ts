/** The runs of a sweep on the threads of one machine. */
import { Threads } from "../host/threads.ts";
import { type SweepOutcome, workerFailure } from "./outcome.ts";
import type { Fetch, InputFile, Task, Work } from "./task.ts";

interface Destination {
  /** The path of the outputs, less their extensions. */
  readonly stem: string;
  /** The most bytes that each output may have. */
  readonly mostBytes?: number;
}

export interface RunRequest extends Task, Destination {
  readonly files: readonly (InputFile & { readonly bytes?: Uint8Array })[];
}

export class Pool extends Threads<RunRequest, SweepOutcome> {
  constructor() {
    super(new URL("./thread.ts", import.meta.url), workerFailure);
  }

  async run(task: Task, fetch: Fetch, destination: Destination): Promise<SweepOutcome> {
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
      work.deliver(run, await pool.run(work.taskOf(run), work.fetch, { stem: work.stemOf(run) }));
    }
  };
  await until(work.signal, Promise.all(Array.from({ length: workers }, lane)));
}
