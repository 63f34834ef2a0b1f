/** A file of data, as its readers see it. */
import type { ByteSource, FileReader, FoundFile } from "../core/reader.ts";

export interface DataFile {
  /** The file as the case names it. */
  readonly name: string;
  readonly source: ByteSource;
  /** All its bytes, which text needs. */
  whole(): Uint8Array;
  /** A file that may stand beside it, such as its .prj. */
  beside(name: string): Promise<ByteSource | undefined>;
}

export function sourceOf(found: FoundFile): ByteSource {
  return found.parts ?? found.bytes;
}

export function dataFileOf(name: string, found: FoundFile, read?: FileReader): DataFile {
  const source = sourceOf(found);
  return {
    name,
    source,
    whole: () => found.bytes,
    async beside(other) {
      if (!read || other === name || /^(blob|data):/.test(name)) return undefined;
      try {
        const bytes = sourceOf(await read(other));
        // A reader that serves one file may give it for any name.
        return isSame(bytes, source) ? undefined : bytes;
      } catch {
        return undefined;
      }
    },
  };
}

function isSame(one: ByteSource, other: ByteSource): boolean {
  const [a, b] = [one, other].map((bytes) => bytes.subarray(0, 256).join());
  return one.length === other.length && a === b;
}
