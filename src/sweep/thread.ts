/**
 * A thread that does one run after another. A request holds all the files that it needs, but for
 * the large ones of a sweep on this machine.
 */
import { problem } from "../cases/problem.ts";
import { simulation } from "../cases/simulate.ts";
import { InputError, messageOf, RunError } from "../core/errors.ts";
import { type Frame, regularPeriod } from "../core/frame.ts";
import type { FileReader } from "../core/reader.ts";
import { formatOf } from "../host/formats.ts";
import { FileOutput, OutputError } from "../host/outputs.ts";
import { draftOf, infoAt } from "../host/targets.ts";
import { filesIn, reasonOf, stampOf } from "../io/files.ts";
import { gaugeFigures, type SweepOutcome, workerFailure } from "./outcome.ts";
import type { Answer, RunRequest } from "./pool.ts";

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

/** Refuses an output that a queue cannot carry. That says nothing of the case's result. */
async function checkSize({ path }: FileOutput, { mostBytes }: RunRequest): Promise<void> {
  if (mostBytes === undefined || ((await infoAt(path))?.size ?? 0) <= mostBytes) return;
  throw new Error(
    `An output is over the ${mostBytes / 1e6} MB that a queue carries. Thin it with ` +
      "time.fieldsEvery, or keep only csv.",
  );
}

/** Gives a draft its final name, so that a file of that name is always complete. */
async function publish(draft: FileOutput, path: string): Promise<void> {
  if (!await infoAt(draft.path)) return;
  await draft.flush();
  await Deno.rename(draft.path, path).catch((error) => {
    throw new OutputError(path, reasonOf(error));
  });
}

async function perform(order: RunRequest, paths: readonly string[]): Promise<SweepOutcome> {
  using stack = new DisposableStack();
  const start = performance.now();
  const warnings: string[] = [];
  const drafts = new Map<string, FileOutput>();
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
    for (const path of paths) {
      const format = await formatOf(path, built, { title: "A run of a sweep" }, {});
      drafts.set(path, stack.use(new FileOutput(draftOf(path), format)));
    }
    for await (const frame of simulation(() => Promise.resolve(built))) {
      last = frame;
      records.push({ t: frame.t, gauges: frame.gauges });
      for (const draft of drafts.values()) {
        await draft.write(draft.format.frame(frame));
        await checkSize(draft, order);
      }
    }
  } catch (error) {
    const isOfTheCase = error instanceof RunError || error instanceof InputError;
    if (!isOfTheCase || error instanceof OutputError) throw error;
    message = error.message;
  }
  for (const [path, draft] of drafts) {
    await draft.write(message === undefined ? draft.format.end() : draft.format.error(message));
    await publish(draft, path);
  }
  const seconds = Math.round(1000 * (performance.now() - start)) / 1e6;
  const common = { warnings, t: last?.t, steps: last?.step, seconds };
  if (message !== undefined) {
    return { status: "failed", message, ...common, diagnostics: {}, gauges: {} };
  }
  const { diagnostics, setup } = last!;
  const { gaugeOrder } = setup.case;
  const gauges = gaugeFigures(records, regularPeriod(setup));
  return { status: "done", ...common, diagnostics, gauges, ...gaugeOrder && { gaugeOrder } };
}

async function answerTo(order: RunRequest): Promise<Answer> {
  const paths = order.keep.map((extension) => `${order.stem}.${extension}`);
  try {
    return await perform(order, paths);
  } catch (error) {
    await Promise.allSettled(paths.map((path) => Deno.remove(draftOf(path))));
    if (error instanceof OutputError) return { diskFault: error.reason };
    return workerFailure(messageOf(error));
  }
}

self.onmessage = async ({ data }: MessageEvent<RunRequest>) => {
  self.postMessage(await answerTo(data));
};
