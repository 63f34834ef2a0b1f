/** What a coordinator and a worker agree on. */
import * as z from "zod";
import manifest from "../../../package.json" with { type: "json" };
import { quoted } from "../../core/text.ts";
import { asTree } from "../../core/tree.ts";
import { type Keep, KEEPS, type Task } from "../task.ts";

/**
 * The version that a coordinator and its workers must share, since any release may change a result.
 */
export const VERSION: string = manifest.version;

/** A queue for each version, so that a stray old worker cannot take and refuse every job. */
export const QUEUE_NAME = `undular-${VERSION}`;

/** How long Redis keeps what no coordinator comes back for, in seconds. */
export const LIFETIME = 7 * 24 * 3600;

export interface JobData extends Task {
  readonly version: string;
}

/**
 * The key of an input file. Files are stored beside the jobs, since BullMQ would copy a job's
 * result into its log of events.
 */
export const inputKey = (digest: string): string => `${QUEUE_NAME}:input:${digest}`;
export const outputKey = (job: string, keep: Keep): string => `${QUEUE_NAME}:output:${job}:${keep}`;

/**
 * The id of a job. BullMQ ignores a job whose id it already has. An id may have no colon, and may
 * not be all digits.
 */
export function jobIdOf(run: string, keep: readonly Keep[]): string {
  return ["run", run, ...keep].join("-");
}

const taskSchema = z.object({
  case: z.record(z.string(), z.unknown()),
  files: z.array(z.object({ name: z.string(), path: z.string(), digest: z.hex().length(64) })),
  keep: z.array(z.enum(KEEPS)).max(KEEPS.length),
});

/** The task in a job, or why it is refused. */
export function taskIn(data: unknown): Task | string {
  const { version } = asTree(data);
  if (version !== VERSION) {
    return `The job is from Undular ${quoted(version)}, and the worker is ${VERSION}. ` +
      "Install one version on every machine.";
  }
  return taskSchema.safeParse(data).data ?? "The job is not a run of a sweep.";
}
