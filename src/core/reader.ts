/** The files that a case names: how they are fetched, and what a run says of them. */

/** Bytes that are read a part at a time. A `Uint8Array` is such. */
export interface ByteSource {
  /** The number of bytes. */
  readonly length: number;
  /** The bytes from one offset up to another, or up to the end if that comes first. */
  subarray(from: number, to: number): Uint8Array;
}

/**
 * Fetches a file that a case names. `path` is absolute, so that a rerun finds the file from
 * anywhere. A large file may come with `parts`: then a window of a grid is read from those, and
 * `bytes` is not touched.
 */
export type FileReader = (
  file: string,
) => Promise<{ path: string; bytes: Uint8Array; parts?: ByteSource }>;

/** @internal */
export type FoundFile = Awaited<ReturnType<FileReader>>;

/** How a file was read, in words. "(not stated)" marks a default that the file does not confirm. */
export interface FileFacts {
  /** Such as "GeoTIFF" or "table". */
  readonly format: string;
  /** The variable, the band or the columns that were taken. */
  readonly data?: string;
  /** The units of the values, or of each column that was taken. */
  readonly units?: string;
  /** Whether the values are positive up or down. */
  readonly sign?: string;
  /** The coordinate system. */
  readonly crs?: string;
  /** How many of the values that were read are missing. */
  readonly holes: number;
}

/** A file that a run has read. */
export interface FileSummary extends FileFacts {
  /** The key of the case that names it, such as "bed". */
  readonly key: string;
  /** Its name, without its folder. */
  readonly file: string;
}

/** @internal Receives how the file at a path of the case was read. */
export type NoteFile = (path: readonly (string | number)[], file: string, facts: FileFacts) => void;
