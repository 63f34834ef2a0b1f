/** The file system, as Deno and Node both offer it. A browser never loads this. */
import { resolve } from "node:path";
import { MOST } from "../core/limits.ts";
import type { FileReader } from "../core/reader.ts";

interface Disk {
  stat(path: string): Promise<{ size: number }>;
  readFile(path: string): Promise<Uint8Array>;
}

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  EDQUOT: "the disk quota is used up",
  ENOSPC: "the disk is full",
};

/** Why the system refused, in plain words. */
export function reasonOf(error: unknown): string {
  const { code = "", message } = error as { code?: string; message: string };
  return REASONS[code] ?? message;
}

/** Reads files by paths relative to a folder. */
export function filesIn(folder: string): FileReader {
  return async (file) => {
    const path = resolve(folder, file);
    try {
      // Deno takes 20 ms to load its copy of Node's module.
      const disk: Disk = globalThis.Deno ?? await import("node:fs/promises");
      const { size } = await disk.stat(path);
      if (size > MOST.file) throw new Error(`it has ${size} bytes, and the limit is ${MOST.file}`);
      return { path, bytes: await disk.readFile(path) };
    } catch (cause) {
      throw new Error(`${reasonOf(cause)} (looked for ${path})`, { cause });
    }
  };
}
