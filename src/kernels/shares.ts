/**
 * How threads share the rows of a pass. Each thread has some shares of its own, and takes the
 * others' when those are done. So a thread that is late does not delay the pass.
 *
 * A worker is made from the text of these functions, so they may name nothing from outside.
 */

/** A compiled kernel and the rows that it covers. Places are in bytes. */
export interface SharedPass {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly first: number;
  readonly length: number;
  readonly rows: number;
  readonly row: number;
  /** Where each row leaves the two lanes of its reduction. */
  readonly totals: number;
}

/** Runs a job from one row up to another. */
export type Rows = (from: number, to: number) => void;

/** What the threads have in common. */
export interface Board {
  /** The shares of each thread. */
  readonly shares: number;
  /** For each thread: the number of the job × (`shares` + 1), plus its shares that are left. */
  readonly cursors: readonly Int32Array[];
  /** Counts the passes, to wake the workers. */
  readonly started: Int32Array;
  /** The shares that are not yet done. */
  readonly pending: Int32Array;
  /** Why a worker failed, in UTF-16; and before that, 1 if one has. */
  readonly failure: Uint16Array;
}

export function rowsOf({ module, memory, first, length, row, totals }: SharedPass): Rows {
  const imports = { Math: Math as unknown as WebAssembly.ModuleImports, host: { memory } };
  const run = new WebAssembly.Instance(module, imports).exports.run as CallableFunction;
  return (from, to) => {
    for (let y = from; y < to; y++) run(first + y * row, first + y * row + length, totals + 16 * y);
  };
}

/** Takes shares while there are any. False if it meets a job that is not among those given. */
export function takeShares(
  { shares, cursors, pending }: Board,
  thread: number,
  jobs: readonly { rows: number; run: Rows }[],
): boolean {
  const all = shares * cursors.length;
  for (let turn = 0; turn < cursors.length;) {
    const owner = (thread + turn) % cursors.length;
    const cursor = Atomics.load(cursors[owner], 0);
    const left = cursor % (shares + 1);
    const job = jobs[(cursor - left) / (shares + 1)];
    if (left === 0) turn++;
    else if (!job) return false;
    else if (Atomics.compareExchange(cursors[owner], 0, cursor, cursor - 1) === cursor) {
      const share = (owner + 1) * shares - left;
      job.run(Math.floor(job.rows * share / all), Math.floor(job.rows * (share + 1) / all));
      if (Atomics.sub(pending, 0, 1) === 1) Atomics.notify(pending, 0);
    }
  }
  return true;
}

/** Whether a counter changes from a value within a time, in milliseconds. */
export function changes(counter: Int32Array, value: number, patience: number): boolean {
  // The next pass is usually microseconds away, and waking a thread takes longer than that.
  for (let spin = 0; spin < 100_000; spin++) if (Atomics.load(counter, 0) !== value) return true;
  return Atomics.wait(counter, 0, value, patience) !== "timed-out";
}

/** The main loop of a worker. */
export function serveShares(
  tools: { rowsOf: typeof rowsOf; takeShares: typeof takeShares; changes: typeof changes },
): void {
  const jobs: { rows: number; run: Rows }[] = [];
  const guarded = ({ failure, pending }: Board, action: () => void): void => {
    try {
      action();
    } catch (error) {
      const text = String(error).slice(0, failure.length - 1);
      failure.set(Array.from(text, (letter) => letter.charCodeAt(0)), 1);
      Atomics.store(failure, 0, 1);
      Atomics.notify(pending, 0);
    }
  };
  // A worker can receive a new job, or be ended, only in its event loop. So it returns there when
  // idle.
  const work = (board: Board, thread: number): void => {
    for (let isBusy = true; isBusy;) {
      const pass = Atomics.load(board.started, 0);
      isBusy = tools.takeShares(board, thread, jobs) && tools.changes(board.started, pass, 20);
    }
    setTimeout(() => guarded(board, () => work(board, thread)));
  };
  onmessage = ({ data }: MessageEvent<{ board: Board; thread: number; job: SharedPass }>) => {
    const { board, thread, job } = data;
    guarded(board, () => {
      jobs.push({ rows: job.rows, run: tools.rowsOf(job) });
      if (jobs.length === 1) work(board, thread);
    });
  };
  postMessage("ready");
}
