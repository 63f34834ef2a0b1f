/** Takes a run to its end, for `run` and for `resume`. */
import { simulation } from "../cases/simulate.ts";
import { messageOf } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";
import type { Stage, State } from "../core/stage.ts";
import { rounded } from "../core/text.ts";
import type { FileOutput, Output } from "../host/outputs.ts";
import { columns, complain, print, printable, writeAll } from "../host/terminal.ts";
import type { Format, Patch, Pieces } from "../io/format.ts";
import { ndjsonFormat } from "../io/ndjson.ts";
import { type CheckpointedRun, Checkpoints } from "./checkpoints.ts";
import { progressBar } from "./progress.ts";
import { interruption, isDelivered } from "./signals.ts";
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

/** The run has been stopped by a signal. `stalled` is the output that it was waiting for, if any. */
class Interrupted extends Error {
  constructor(readonly stalled?: Output) {
    super();
  }
}

function onStandardOutput(format: Format, isShown: boolean): Output {
  const write = async (pieces: Pieces<string | Patch>): Promise<void> => {
    if (isShown) { for (const piece of pieces) await print(piece as string); }
  };
  return { format, isPipe: true, write };
}

/** Whether the stream goes to the standard output. */
function isStreaming({ files, hasSummary }: Execution): boolean {
  return !hasSummary && files.length === 0;
}

function interruptionText(reached: number, checkpoints?: Checkpoints): string {
  if (!checkpoints) return `Stopped by an interrupt. The last frame is at t = ${rounded(reached)}.`;
  return `Stopped at t = ${rounded(checkpoints.t)}. To go on: undular resume ${checkpoints.name}`;
}

/** The summary is last, so that it counts no frame that the stream has failed to deliver. */
function outputsOf(execution: Execution): Output[] {
  const { job, files, hasSummary, checkpoint } = execution;
  const outputs: Output[] = [...files];
  if (isStreaming(execution)) {
    outputs.push(onStandardOutput(ndjsonFormat(job.fields), true));
  }
  // A run that is resumed may be asked for its summary then.
  if (hasSummary || checkpoint) {
    outputs.push(onStandardOutput(summaryFormat(job.name, columns(), job.summary), hasSummary));
  }
  return outputs;
}

async function deliver(
  output: Output,
  pieces: Pieces<string | Patch>,
  signal: AbortSignal,
): Promise<void> {
  if (!output.isPipe) return await output.write(pieces);
  for (const piece of pieces) {
    if (!await isDelivered(output.write([piece]), signal)) throw new Interrupted(output);
  }
}

export async function execute(execution: Execution): Promise<void> {
  const { problem, job, files, hasSummary, checkpoint, from } = execution;
  const signal = interruption();
  const outputs = outputsOf(execution);
  const checkpoints = checkpoint ? new Checkpoints(checkpoint, job, files) : undefined;
  // So that a run can be resumed however soon it is killed.
  await checkpoints?.save(from);

  let reached = from?.t ?? 0;
  let isAfterFrame = false;
  const pause = async (stage: Stage): Promise<void> => {
    // A signal that comes during the save is answered after the next step.
    const isStopping = signal.aborted;
    if (isStopping || checkpoints?.isDue) await checkpoints?.save(await stage.checkpoint());
    else checkpoints?.keepSpare(await stage.checkpoint());
    isAfterFrame = false;
    if (isStopping) throw new Interrupted();
  };
  const between = (stage: Stage): Promise<void> | undefined => {
    const needsSpare = checkpoints && isAfterFrame && isStreaming(execution);
    return signal.aborted || checkpoints?.isDue || needsSpare ? pause(stage) : undefined;
  };

  const bar = progressBar(problem.case.time.end);
  const frames = simulation(() => Promise.resolve(problem), { progress: bar.show, between, from });
  const open = new Set(outputs);
  try {
    for await (const frame of frames) {
      for (const output of outputs) await deliver(output, output.format.frame(frame), signal);
      reached = frame.t;
      isAfterFrame = true;
    }
    bar.clear();
    for (const output of outputs) {
      open.delete(output);
      await deliver(output, output.format.end(), signal);
    }
  } catch (error) {
    bar.clear();
    const isInterrupted = error instanceof Interrupted;
    if (isInterrupted && error.stalled) {
      open.delete(error.stalled);
      await checkpoints?.saveSpare();
    }
    const message = isInterrupted ? interruptionText(reached, checkpoints) : messageOf(error);
    for (const output of open) {
      await deliver(output, output.format.error(message), signal).catch((failure) => {
        // After any other error, the output that fails here may be its cause, and has been named.
        if (isInterrupted && !output.isPipe) complain("error", messageOf(failure));
      });
    }
    if (!isInterrupted) throw error;
    // The standard error may go to the same stalled reader.
    await isDelivered(writeAll(Deno.stderr, printable(`warning: ${message}\n`)), signal);
    Deno.exit(signal.reason);
  }
  await checkpoints?.save(undefined, true);
  for (const { path } of hasSummary ? files : []) await print(printable(`Wrote ${path}\n`));
}
