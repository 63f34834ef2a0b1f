/** The folder of a sweep. Files with other names than those here are left alone. */
import { createHash } from "node:crypto";
import { createReadStream, existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { InputError, RunError, type Warn } from "../core/errors.ts";
import { quoted } from "../core/text.ts";
import { cannotWrite, draftOf, infoAt, replaceFile } from "../host/targets.ts";
import { reasonOf } from "../io/files.ts";
import { batched } from "../io/format.ts";
import { Journal } from "./journal.ts";

export const NAMES = {
  journal: "sweep.ndjson",
  table: "results.csv",
  page: "results.html",
  outputs: "runs",
};

function checkVacant(folder: string, name: string): void {
  const taken = [NAMES.table, NAMES.page, NAMES.outputs]
    .flatMap((one) => [one, draftOf(one)])
    .find((one) => existsSync(join(folder, one)));
  if (taken === undefined) return;
  throw new InputError(
    "--out",
    `${quoted(name)} holds a ${taken} with no record of a sweep beside it. Choose another folder.`,
  );
}

/** Opens the folder. Its journal is locked until it is closed, or its process ends in any way. */
export async function openFolder(name: string, from: string, warn: Warn): Promise<Journal> {
  const folder = resolve(from, name);
  const path = join(folder, NAMES.journal);
  const existing = await infoAt(folder);
  if (existing && !existing.isDirectory) throw cannotWrite("--out", name, "it is not a folder");
  if (!existsSync(path)) checkVacant(folder, name);
  const file = await Deno.mkdir(folder, { recursive: true })
    .then(() => Deno.open(path, { read: true, write: true, create: true }))
    .catch((error) => {
      throw cannotWrite("--out", name, reasonOf(error));
    });

  using stack = new DisposableStack();
  const journal = stack.use(new Journal(file, join(name, NAMES.journal)));
  if (!await file.tryLock(true)) {
    const problemText = `another sweep is writing to ${
      quoted(name)
    }. Wait for it, or choose another folder.`;
    throw new InputError("--out", problemText);
  }
  if (journal.isBlank) checkVacant(folder, name);
  journal.load(warn);
  stack.move();
  return journal;
}

/** Removes the outputs of runs that were cut short, which may be what fills the disk. */
export async function removeDrafts(folder: string): Promise<void> {
  const outputs = join(folder, NAMES.outputs);
  const names = await readdir(outputs).catch(() => []);
  const drafts = names.filter((name) => /^[\da-f]{20}\.\w+\.part$/.test(name));
  await Promise.allSettled(drafts.map((name) => Deno.remove(join(outputs, name))));
}

async function digestAt(path: string): Promise<string | undefined> {
  if (!existsSync(path)) return undefined;
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

/** Replaces a file atomically, and leaves it untouched if it would be the same. */
export async function replace(path: string, texts: Iterable<string>): Promise<void> {
  const isNew = async (draft: string): Promise<boolean> => {
    return await digestAt(draft) !== await digestAt(path);
  };
  await replaceFile(path, batched(texts), isNew).catch((error) => {
    throw new RunError(
      `${path} cannot be written: ${reasonOf(error)}. The runs are safe: correct that, and ` +
        "start the sweep again.",
    );
  });
}
