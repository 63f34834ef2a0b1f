/** The files that a reader has dropped, and how they travel in a link. */
import { checkLimit } from "../../src/core/limits.ts";

/** The most characters of a file in a link. Some browsers and mail programs cut a longer one. */
const MOST_IN_LINK = 64_000;
/** A larger file would not pack so small, and is not tried. */
const MOST_TO_PACK = 2e6;
/** This begins the key to a file that stays in its window. Base 64 has no such character. */
const KEY = "~";

/** A dropped file, as a link holds it. */
export interface FileLink {
  readonly name: string;
  /** Its packed bytes, or for a large file only a key to it in the window where it was dropped. */
  readonly content: string;
}

export interface Brought extends FileLink {
  readonly bytes: Blob;
  /** The address from which a worker reads it. */
  readonly address: string;
}

/** Every file of this window, so that Back finds each again. */
const known = new Map<string, Brought>();

export function travels({ content }: FileLink): boolean {
  return !content.startsWith(KEY);
}

export async function base64Of(bytes: Blob): Promise<string> {
  const values = new Uint8Array(await bytes.arrayBuffer());
  return btoa(Array.from(values, (value) => String.fromCharCode(value)).join(""));
}

function through(bytes: Blob, stream: CompressionStream | DecompressionStream): Promise<Blob> {
  return new Response(bytes.stream().pipeThrough(stream)).blob();
}

function kept({ name, content }: FileLink, bytes: Blob): Brought {
  const file = { name, content, bytes, address: URL.createObjectURL(bytes) };
  known.set(`${name}/${content}`, file);
  return file;
}

export async function bring(file: File): Promise<Brought> {
  checkLimit(file.name, file.size, "bytes", "file", "Cut out the part that you need.");
  // A browser refuses to read a dropped file once that has changed on the disk.
  const bytes = new Blob([await file.arrayBuffer()]);
  const packed = file.size > MOST_TO_PACK
    ? undefined
    : await base64Of(await through(bytes, new CompressionStream("gzip")));
  const content = packed && packed.length <= MOST_IN_LINK
    ? packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")
    : KEY + crypto.getRandomValues(new Uint32Array(2)).join("");
  return kept({ name: file.name, content }, bytes);
}

/** The file that a link names, unless it stayed in another window or the link was cut short. */
export async function found(link: FileLink): Promise<Brought | undefined> {
  const { name, content } = link;
  const file = known.get(`${name}/${content}`);
  if (file || !content || !travels(link) || content.length > MOST_IN_LINK) return file;
  try {
    const text = atob(content.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(text, (character) => character.charCodeAt(0))]);
    return kept(link, await through(packed, new DecompressionStream("gzip")));
  } catch {
    return undefined;
  }
}
