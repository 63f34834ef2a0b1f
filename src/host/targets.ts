/** The paths that a command writes to: checked before the work, and replaced without loss. */
import { dirname, resolve } from "node:path";
import { InputError } from "../core/errors.ts";
import { quoted } from "../core/text.ts";
import { reasonOf } from "../io/files.ts";
import { behindLinks, claim } from "./locks.ts";
import { userFolder, writeAll } from "./terminal.ts";

export function cannotWrite(flag: string, name: string, problemText: string): InputError {
  return new InputError(flag, `cannot write ${quoted(name)}: ${problemText}. Choose another path.`);
}

/** What is at a path, if anything. */
export function infoAt(path: string): Promise<Deno.FileInfo | undefined> {
  return Deno.stat(path).catch(() => undefined);
}

/** Takes a file for this command alone. */
export async function claimTarget(place: string, name: string): Promise<void> {
  if (await claim(resolve(userFolder(), name))) return;
  throw new InputError(
    place,
    `another run is writing ${quoted(name)}. Wait for it to end, stop it, or choose another path.`,
  );
}

/** Opens a file to write, and leaves it as it was, there or not. */
export async function tryWriting(path: string): Promise<void> {
  const exists = await infoAt(path);
  (await Deno.open(path, { write: true, createNew: !exists })).close();
  if (!exists) await Deno.remove(path);
}

/** Takes a file for this command, or refuses one that it cannot write or may not replace. */
export async function checkTarget(flag: string, name: string, force: boolean): Promise<void> {
  const path = resolve(userFolder(), name);
  const existing = await infoAt(path);
  if (existing?.isDirectory) throw cannotWrite(flag, name, "it is a folder");
  if (!(await infoAt(dirname(path)))?.isDirectory) {
    throw cannotWrite(flag, name, `there is no folder ${dirname(path)}`);
  }
  // A pipe or a device may be shared, and would take a trial for the end of its input.
  const isFile = existing?.isFile ?? true;
  if (isFile) await claimTarget(flag, name);
  if (existing && !force) {
    throw new InputError(flag, `${quoted(name)} exists. Add --force to replace it.`);
  }
  if (!isFile) return;
  await tryWriting(path).catch((error) => {
    throw cannotWrite(flag, name, reasonOf(error));
  });
}

/** The name of a file while it is not yet whole. */
export function draftOf(path: string): string {
  return `${path}.part`;
}

async function writeFile(path: string, parts: Iterable<string | Uint8Array>): Promise<void> {
  using file = await Deno.create(path);
  for (const part of parts) await writeAll(file, part);
  if ((await file.stat()).isFile) await file.sync();
}

/**
 * Replaces a file only once the new one is whole and on the disk, and if `isWanted` says so of that
 * draft. A failure leaves no draft.
 */
export async function replaceFile(
  path: string,
  parts: Iterable<string | Uint8Array>,
  isWanted?: (draft: string) => Promise<boolean>,
): Promise<void> {
  const real = await behindLinks(path);
  const [former, draft] = [await infoAt(real), draftOf(real)];
  // A pipe, a device, and a file in a folder that is closed to us can only be written in place.
  const isClosed = (error: unknown): boolean => error instanceof Deno.errors.PermissionDenied;
  if (former && (!former.isFile || await tryWriting(draft).catch(isClosed))) {
    return await writeFile(real, parts);
  }
  try {
    await writeFile(draft, parts);
    if (isWanted && !await isWanted(draft)) return await Deno.remove(draft);
    // Not every disk has permissions.
    if (former?.mode) await Deno.chmod(draft, former.mode).catch(() => {});
    await Deno.rename(draft, real);
  } catch (error) {
    await Deno.remove(draft).catch(() => {});
    throw error;
  }
}
