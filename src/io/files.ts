/** The file system, as Deno and Node both offer it. A browser never loads this. */
import { checkLimit } from "../core/limits.ts";
import type { ByteSource, FileReader, FoundFile } from "../core/reader.ts";
import { sourceOf } from "./data-file.ts";

interface Disk {
  stat(path: string): Promise<{ size: number }>;
  readFile(path: string): Promise<Uint8Array>;
}

/** A file of more bytes than these stays on the disk, and is read a part at a time. */
const LARGE_FILE = 64e6;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  EDQUOT: "the disk quota is used up",
  ENOSPC: "the disk is full",
  EPIPE: "its reader has closed it",
};

/** Why the system refused, in plain words. */
export function reasonOf(error: unknown): string {
  const { code = "", message } = error as { code?: string; message: string };
  return REASONS[code] ?? message;
}

/** Each part opens the file anew, so that nothing is left to close. */
async function largeFile(file: string, path: string, length: number): Promise<FoundFile> {
  const { closeSync, openSync, readSync } = await import("node:fs");
  closeSync(openSync(path, "r"));
  const parts: ByteSource = {
    length,
    subarray(from, to) {
      const bytes = new Uint8Array(Math.max(Math.min(to, length) - from, 0));
      const handle = openSync(path, "r");
      try {
        for (let done = 0, count = 1; done < bytes.length; done += count) {
          count = readSync(handle, bytes, done, bytes.length - done, from + done);
          if (count === 0) throw new Error(`${path} became shorter while it was read`);
        }
      } finally {
        closeSync(handle);
      }
      return bytes;
    },
  };
  return {
    path,
    parts,
    get bytes() {
      const hint = "Only a GeoTIFF or a NetCDF file may be larger. Convert it, or cut it.";
      checkLimit(file, length, "bytes", "file", hint);
      return parts.subarray(0, length);
    },
  };
}

/** Reads files by paths relative to a folder. */
export function filesIn(folder: string): FileReader {
  return async (file) => {
    // A static import would stop webpack from building any page that uses the library.
    const path = (await import("node:path")).resolve(folder, file);
    try {
      // Deno takes 20 ms to load its copy of Node's module.
      const disk: Disk = globalThis.Deno ?? await import("node:fs/promises");
      const { size } = await disk.stat(path);
      if (size > LARGE_FILE) return await largeFile(file, path, size);
      return { path, bytes: await disk.readFile(path) };
    } catch (cause) {
      throw new Error(`${reasonOf(cause)} (looked for ${path})`, { cause });
    }
  };
}

/** The SHA-256 of a file, in hexadecimal. */
export async function digestOfFile(found: FoundFile): Promise<string> {
  const hash = (await import("node:crypto")).createHash("sha256");
  const source = sourceOf(found);
  const part = 2 ** 24;
  for (let at = 0; at < source.length; at += part) hash.update(source.subarray(at, at + part));
  return hash.digest("hex");
}

/**
 * The size of a file and the time of its last change, by which to tell cheaply that it has changed.
 */
export async function stampOf(path: string): Promise<string> {
  const { size, mtimeMs } = await (await import("node:fs/promises")).stat(path);
  return `${size} ${mtimeMs}`;
}
