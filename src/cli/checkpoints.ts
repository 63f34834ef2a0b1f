/** The checkpoints of a run: what is in one beside the state, and when and how it is written. */
import { basename, resolve } from "node:path";
import type { DeviceOptions } from "../cases/devices.ts";
import { InputError, RunError } from "../core/errors.ts";
import type { FullCase, Setup } from "../core/frame.ts";
import type { State } from "../core/stage.ts";
import { quoted } from "../core/text.ts";
import { type Bookmark, cannotWrite, checkTarget, type OutputChoices } from "../host/outputs.ts";
import { userFolder } from "../host/terminal.ts";
import { type Checkpoint, packed, unpacked } from "../io/checkpoint.ts";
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
  const bytes = await Deno.readFile(resolve(userFolder(), name)).catch((error) => {
    throw new InputError(name, `cannot read this checkpoint: ${reasonOf(error)}. Check the path.`);
  });
  return await unpacked(bytes, name);
}

function draftOf(name: string): string {
  return `${resolve(userFolder(), name)}.part`;
}

/** Refuses a path that cannot be written, or that holds anything but a checkpoint of this case. */
export async function checkPath(name: string, full: FullCase, force: boolean): Promise<void> {
  const former = await readCheckpoint(name).catch(() => undefined);
  const isOwn = JSON.stringify(former?.about.case) === JSON.stringify(full);
  await checkTarget("--checkpoint", name, force || isOwn);
  await checkDraft(name);
}

export async function checkDraft(name: string): Promise<void> {
  try {
    await Deno.writeFile(draftOf(name), new Uint8Array());
    await Deno.remove(draftOf(name));
  } catch (error) {
    throw cannotWrite("--checkpoint", name, reasonOf(error));
  }
}

/**
 * Writes a checkpoint. The new file replaces the last one only when it is complete and on the disk.
 */
export async function saveCheckpoint(
  name: string,
  about: CheckpointedRun,
  state?: State,
): Promise<void> {
  const parts = await packed({ about, state });
  try {
    {
      using file = await Deno.create(draftOf(name));
      for (const part of parts) {
        for (let done = 0; done < part.length;) done += await file.write(part.subarray(done));
      }
      await file.sync();
    }
    await Deno.rename(draftOf(name), resolve(userFolder(), name));
  } catch (error) {
    await Deno.remove(draftOf(name)).catch(() => {});
    throw new RunError(
      `The run stopped, since the checkpoint ${quoted(basename(name))} cannot be written: ` +
        `${reasonOf(error)}. The one before it is whole.`,
    );
  }
}

/** Aborts at the first interrupt, with the exit code as its reason. A second ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const signals: [Deno.Signal, number][] = [["SIGINT", 130]];
  if (Deno.build.os !== "windows") signals.push(["SIGTERM", 143], ["SIGHUP", 129]);
  let first: number | undefined;
  for (const [signal, exit] of signals) {
    Deno.addSignalListener(signal, () => {
      first ??= performance.now();
      // A terminal and a launcher may each pass on the same interrupt.
      if (performance.now() - first > 1000) Deno.exit(exit);
      controller.abort(exit);
    });
  }
  return controller.signal;
}
