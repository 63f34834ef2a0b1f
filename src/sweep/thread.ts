/**
 * A thread that does one run after another. A request holds all the files that it needs, but for
 * the large ones of a sweep on this machine.
 */
import { problem } from "../cases/problem.ts";
import { simulation } from "../cases/simulate.ts";
import { InputError, messageOf, RunError } from "../core/errors.ts";
import { type Frame, regularPeriod } from "../core/frame.ts";
import type { Problem } from "../core/problem.ts";
import type { FileReader } from "../core/reader.ts";
import { formatOf, type Output, outputOn } from "../host/outputs.ts";
import { filesIn, reasonOf, stampOf } from "../io/files.ts";
import { gaugeFigures, type SweepOutcome, workerFailure } from "./outcome.ts";
import type { RunRequest } from "./pool.ts";

/** An error of the disk, or a limit of the queue. It says nothing about the case. */
class OutputError extends Error {}

function readerOf({ files }: RunRequest): FileReader {
  return async (name) => {
    const file = files.find((one) => one.name === name);
    if (!file) throw new Error("it was not sent with the run");
    const { path, bytes, stamp } = file;
    if (bytes) return { path, bytes };
    if (await stampOf(path) !== stamp) throw new Error("it has changed since the sweep began");
    return await filesIn(".")(path);
  };
}

interface Draft extends Output {
  /** Renames the draft to its final name, so that a file of that name is always complete. */
  publish(): Promise<void>;
}

async function draftOf(
  path: string,
  built: Problem,
  { mostBytes }: RunRequest,
  stack: DisposableStack,
): Promise<Draft> {
  const format = await formatOf(path, built, { title: "A run of a sweep" }, {});
  const fail = (error: unknown): never => {
    throw new OutputError(`Its output cannot be written: ${reasonOf(error)}.`);
  };
  const file = stack.use(await Deno.create(`${path}.part`).catch(fail));
  const output = outputOn(file, path, format, {});
  return {
    format,
    async write(written) {
      await output.write(written).catch(fail);
      if (mostBytes === undefined || file.statSync().size <= mostBytes) return;
      throw new OutputError(
        `An output is over the ${mostBytes / 1e6} MB that a queue carries. Thin it with ` +
          "time.fieldsEvery, or keep only csv.",
      );
    },
    publish: () => file.sync().then(() => Deno.rename(`${path}.part`, path)).catch(fail),
  };
}

async function perform(order: RunRequest): Promise<SweepOutcome> {
  using stack = new DisposableStack();
  const start = performance.now();
  const warnings: string[] = [];
  const drafts: Draft[] = [];
  const records: Pick<Frame, "t" | "gauges">[] = [];
  let last: Frame | undefined;
  let message: string | undefined;
  try {
    const built = await problem(order.case, {
      read: readerOf(order),
      warn: (warning) => warnings.push(warning),
      // The other cores have runs of their own.
      threads: 1,
    });
    for (const keep of order.keep) {
      drafts.push(await draftOf(`${order.stem}.${keep}`, built, order, stack));
    }
    for await (const frame of simulation(() => Promise.resolve(built))) {
      last = frame;
      records.push({ t: frame.t, gauges: frame.gauges });
      for (const { format, write } of drafts) await write(format.frame(frame));
    }
  } catch (error) {
    if (!(error instanceof RunError || error instanceof InputError)) throw error;
    message = error.message;
  }
  for (const { format, write, publish } of drafts) {
    await write(message === undefined ? format.end() : format.error(message));
    await publish();
  }
  const seconds = Math.round(1000 * (performance.now() - start)) / 1e6;
  const common = { warnings, t: last?.t, steps: last?.step, seconds };
  if (message !== undefined) {
    return { status: "failed", message, ...common, diagnostics: {}, gauges: {} };
  }
  const gauges = gaugeFigures(records, regularPeriod(last!.setup));
  return { status: "done", ...common, diagnostics: last!.diagnostics, gauges };
}

self.onmessage = async ({ data }: MessageEvent<RunRequest>) => {
  self.postMessage(await perform(data).catch((error) => workerFailure(messageOf(error))));
};
