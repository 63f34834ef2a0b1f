/**
 * Keeps two commands from writing one file. The lock is on a hidden file beside it, since a page or
 * a checkpoint is replaced while it is held, and Windows bars readers from a file that is locked.
 * The system frees a lock however its process ends.
 */
import { basename, dirname, join } from "node:path";

/** The locks of this process, by their paths. */
const held = new Map<string, Deno.FsFile>();

addEventListener("unload", () => {
  for (const path of held.keys()) {
    try {
      Deno.removeSync(path);
    } catch {
      // Its folder has gone.
    }
  }
});

/** The path of the file itself, where a path leads through a link. */
export function behindLinks(path: string): Promise<string> {
  return Deno.realPath(path).catch(() => path);
}

async function lock(path: string): Promise<boolean> {
  const file = await Deno.open(path, { write: true, create: true });
  const isLocked = await file.tryLock(true);
  // The last holder removes the file as it ends, which may be just after it was opened here.
  const present = await Deno.stat(path).catch(() => undefined);
  if (isLocked && present && present.ino === (await file.stat()).ino) {
    held.set(path, file);
    return true;
  }
  file.close();
  return isLocked && await lock(path);
}

/** Takes a file for this process until it ends. Gives false if another process has it. */
export async function claim(path: string): Promise<boolean> {
  const real = await behindLinks(path);
  const beside = join(await behindLinks(dirname(real)), `.${basename(real)}.undular-lock`);
  // Where there can be no lock, as on some network disks, the run goes on without one.
  return held.has(beside) || await lock(beside).catch(() => true);
}
