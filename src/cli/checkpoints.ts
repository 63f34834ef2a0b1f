/** The checkpoints of a run: what is in one beside the state, and when and how it is written. */
import { basename, resolve } from "node:path";
import type { DeviceOptions } from "../cases/devices.ts";
import { InputError, RunError } from "../core/errors.ts";
import type { FullCase, Setup } from "../core/frame.ts";
import type { State } from "../core/stage.ts";
import { quoted } from "../core/text.ts";
import { firstBytes, type OutputChoices } from "../host/formats.ts";
import type { Bookmark, FileOutput } from "../host/outputs.ts";
import { cannotWrite, checkTarget, draftOf, replaceFile, tryWriting } from "../host/targets.ts";
import { userFolder } from "../host/terminal.ts";
import { type Checkpoint, HEAD, headOf, packed, unpacked } from "../io/checkpoint.ts";
import { reasonOf } from "../io/files.ts";

/** All that `resume` needs in order to go on as `run` would have. */
export interface CheckpointedRun extends OutputChoices, DeviceOptions {
  /** The case file or the preset, as it was typed. */
  readonly name: string;
  readonly case: FullCase;
  /** The digest of each file that the case reads. */
  readonly inputs: Readonly<Record<string, string>>;
  /** How the files were read. The full case no longer names a list of gauges. */
  readonly files?: Setup["files"];
  /** The seconds between checkpoints, in real time. */
  readonly interval: number;
  readonly outputs: readonly Bookmark[];
  /** The state of the summary. */
  readonly summary: object;
  readonly finished?: boolean;
}

export async function readCheckpoint(name: string): Promise<Checkpoint<CheckpointedRun>> {
  const path = resolve(userFolder(), name);
  const fail = (error: unknown): never => {
    throw new InputError(name, `cannot read this checkpoint: ${reasonOf(error)}. Check the path.`);
  };
  headOf(await firstBytes(path, HEAD).catch(fail), name);
  return await unpacked(await Deno.readFile(path).catch(fail), name);
}

/** Refuses a path that cannot be written, or that holds anything but a checkpoint of this case. */
export async function checkPath(name: string, full: FullCase, force: boolean): Promise<void> {
  const former = await readCheckpoint(name).catch(() => undefined);
  const isOwn = JSON.stringify(former?.about.case) === JSON.stringify(full);
  await checkTarget("--checkpoint", name, force || isOwn);
  await checkDraft(name);
}

export async function checkDraft(name: string): Promise<void> {
  await tryWriting(draftOf(resolve(userFolder(), name))).catch((error) => {
    throw cannotWrite("--checkpoint", name, reasonOf(error));
  });
}

async function saveCheckpoint(name: string, about: CheckpointedRun, state?: State): Promise<void> {
  await replaceFile(resolve(userFolder(), name), await packed({ about, state })).catch((error) => {
    throw new RunError(
      `The run stopped, since the checkpoint ${quoted(basename(name))} cannot be written: ` +
        `${reasonOf(error)}. The one before it is whole.`,
    );
  });
}

/** Saves the checkpoints of one run. */
export class Checkpoints {
  /** The time of the run in the last checkpoint. */
  t = 0;
  #due = 0;
  /** A state that is newer than the last checkpoint, and older than any frame not yet delivered. */
  #spare?: State;

  constructor(
    readonly name: string,
    readonly job: CheckpointedRun,
    readonly files: readonly FileOutput[],
  ) {}

  get isDue(): boolean {
    return performance.now() >= this.#due;
  }

  async save(state?: State, finished?: boolean): Promise<void> {
    const outputs = await Promise.all(this.files.map((file) => file.bookmark()));
    await saveCheckpoint(this.name, { ...this.job, outputs, finished }, state);
    this.t = state?.t ?? 0;
    this.#due = performance.now() + 1000 * this.job.interval;
    this.#spare = undefined;
  }

  /**
   * Keeps a state in memory. A run that is stopped while its reader has stalled saves this one,
   * since from its own state it would not repeat the frame that the reader never got.
   */
  keepSpare(state: State): void {
    this.#spare = state;
  }

  async saveSpare(): Promise<void> {
    if (this.#spare) await this.save(this.#spare);
  }
}
