/** Takes a run to its end, for `run` and for `resume`. */
import { simulation } from "../cases/simulate.ts";
import { messageOf } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";
import type { Stage, State } from "../core/stage.ts";
import { rounded } from "../core/text.ts";
import type { FileOutput, Output } from "../host/outputs.ts";
import { columns, complain, print } from "../host/terminal.ts";
import { ndjsonFormat } from "../io/ndjson.ts";
import { type CheckpointedRun, interruption, saveCheckpoint } from "./checkpoints.ts";
import { progressBar } from "./progress.ts";
import { summaryFormat } from "./summary.ts";

export interface Execution {
  readonly problem: Problem;
  readonly job: CheckpointedRun;
  readonly files: readonly FileOutput[];
  readonly hasSummary: boolean;
  /** The path of the checkpoint, if there is to be one. */
  readonly checkpoint?: string;
  readonly from?: State;
}

class Interrupted extends Error {
  constructor(readonly code: number, message: string) {
    super(message);
  }
}

interface Checkpointer {
  between(stage: Stage): Promise<void> | undefined;
  finish(): Promise<void>;
}

async function checkpointer(name: string, { job, files, from }: Execution): Promise<Checkpointer> {
  const signal = interruption();
  let due = 0;
  const save = async (state?: State, finished?: boolean): Promise<void> => {
    const outputs = await Promise.all(files.map((file) => file.bookmark()));
    await saveCheckpoint(name, { ...job, outputs, finished }, state);
    due = performance.now() + 1000 * job.interval;
  };
  const keep = async (stage: Stage): Promise<void> => {
    const state = await stage.checkpoint();
    await save(state);
    if (!signal.aborted) return;
    throw new Interrupted(
      signal.reason,
      `Stopped at t = ${rounded(state.t)}. To go on: undular resume ${name}`,
    );
  };
  // So that a run can be resumed however soon it is killed.
  await save(from);
  return {
    between: (stage) => performance.now() >= due || signal.aborted ? keep(stage) : undefined,
    finish: () => save(undefined, true),
  };
}

export async function execute(orders: Execution): Promise<void> {
  const { problem, job, files, hasSummary, checkpoint, from } = orders;
  const outputs: Output[] = [...files];
  const toTerminal = (format: Output["format"], isShown: boolean): Output => {
    return { format, write: (text) => isShown && text ? print(text as string) : Promise.resolve() };
  };
  // A run that is resumed may be asked for its summary then.
  if (hasSummary || checkpoint) {
    outputs.push(toTerminal(summaryFormat(job.name, columns(), job.summary), hasSummary));
  }
  if (!hasSummary && files.length === 0) outputs.push(toTerminal(ndjsonFormat(job.fields), true));

  const saver = checkpoint ? await checkpointer(checkpoint, orders) : undefined;
  const bar = progressBar(problem.case.time.end);
  const options = { progress: bar.show, between: saver?.between, from };
  try {
    for await (const frame of simulation(() => Promise.resolve(problem), options)) {
      await Promise.all(outputs.map(({ format, write }) => write(format.frame(frame))));
    }
  } catch (error) {
    bar.clear();
    // The error may be that of an output, which then cannot take the error record.
    await Promise.allSettled(
      outputs.map(({ format, write }) => write(format.error(messageOf(error)))),
    );
    if (!(error instanceof Interrupted)) throw error;
    complain("warning", error.message);
    Deno.exit(error.code);
  }
  bar.clear();
  await Promise.all(outputs.map(({ format, write }) => write(format.end())));
  await saver?.finish();
  for (const { path } of hasSummary ? files : []) await print(`Wrote ${path}\n`);
}
