/** `undular resume`: goes on with a run from its checkpoint. */
import { problem as build } from "../cases/problem.ts";
import { InputError } from "../core/errors.ts";
import { noting } from "../host/case-source.ts";
import { reopenFiles } from "../host/outputs.ts";
import { claimTarget } from "../host/targets.ts";
import { complain } from "../host/terminal.ts";
import { filesIn } from "../io/files.ts";
import { checkDraft, readCheckpoint } from "./checkpoints.ts";
import { type Arguments, type Command, numberOf } from "./command.ts";
import { execute } from "./execute.ts";
import { THREADS } from "./run.ts";

async function action({ operand, options }: Arguments): Promise<void> {
  await claimTarget("undular resume", operand);
  const { about: job, state } = await readCheckpoint(operand);
  if (job.finished) {
    return complain("warning", `${operand}: its run has finished, and is left as it is.`);
  }
  const inputs: Record<string, string> = {};
  const built = await build(job.case, {
    backend: job.backend,
    threads: numberOf(options.threads) ?? job.threads,
    read: noting(filesIn("."), inputs),
    warn: (message) => complain("warning", message),
  });
  // The case keeps the order of its keys, so that the output equals that of an unbroken run.
  const problem = { ...built, case: job.case, files: job.files ?? built.files };
  // The run may have been saved by a release that read no .prj or mask beside a file.
  const changed = Object.keys(inputs).filter((path) =>
    path in job.inputs || !/\.(prj|msk)$/i.test(path)
  )
    .find((path) => inputs[path] !== job.inputs[path]);
  if (changed) {
    throw new InputError(
      changed,
      `it has changed since ${operand} was written. Put it back, or run the case anew.`,
    );
  }
  await checkDraft(operand);
  const files = await reopenFiles(job.outputs, problem, job);
  const hasSummary = !!options.summary || Deno.stdout.isTerminal();
  await execute({ problem, job, files, hasSummary, checkpoint: operand, from: state });
}

export const resume: Command = {
  name: "resume",
  about: "Go on with a run from its checkpoint, into the same files.",
  operand: { name: "checkpoint", example: "run.checkpoint" },
  options: { threads: THREADS, summary: { about: "Print the summary, even on a pipe." } },
  action,
};
