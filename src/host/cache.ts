/** Keeps what a checkout has bundled, for as long as its sources stay the same. */
import { createHash } from "node:crypto";
import { join } from "node:path";

export type Files = Map<string, string>;

/** The files at a path: itself, or all that are in it. */
function filesAt(path: string): string[] {
  if (!Deno.statSync(path).isDirectory) return [path];
  // An editor's own files are hidden, and may be links to nothing.
  const names = [...Deno.readDirSync(path)].map(({ name }) => name)
    .filter((name) => !name.startsWith("."));
  return names.toSorted().flatMap((name) => filesAt(join(path, name)));
}

/** A digest of contents, since the time of a change can be set, and a size can stay. */
function digestOf(sources: readonly string[]): string {
  const hash = createHash("sha256").update(Deno.version.deno);
  for (const path of sources.flatMap(filesAt)) {
    const bytes = Deno.readFileSync(path);
    hash.update(`${path} ${bytes.length}\n`).update(bytes);
  }
  return hash.digest("hex");
}

async function stored(path: string, digest: string): Promise<Files | undefined> {
  try {
    const entry = JSON.parse(await Deno.readTextFile(path));
    return entry.digest === digest ? new Map(entry.files) : undefined;
  } catch {
    // It is absent, or its writing was cut short.
    return undefined;
  }
}

/** Waits for any other process that is making the entry. A folder that is read-only has no lock. */
async function lockOn(path: string): Promise<Deno.FsFile | undefined> {
  try {
    await Deno.mkdir(join(path, ".."), { recursive: true });
    const lock = await Deno.open(`${path}.lock`, { create: true, write: true });
    await lock.lock(true).catch(() => {});
    return lock;
  } catch {
    return undefined;
  }
}

/** The files that `make` gives, from the entry at `path` if they were made from these sources. */
export async function cached(
  path: string,
  sources: readonly string[],
  make: () => Promise<Files>,
): Promise<Files> {
  using lock = await lockOn(path);
  const digest = digestOf(sources);
  const found = await stored(path, digest);
  if (found) return found;
  const files = await make();
  // If a source changed meanwhile, it is not known which version the files hold.
  if (lock && digestOf(sources) === digest) {
    // A full disk costs only the time of the next start.
    await Deno.writeTextFile(path, JSON.stringify({ digest, files: [...files] })).catch(() => {});
  }
  return files;
}
