import type { Frame } from "../core/frame.ts";

/** Bytes for a place in a file. */
export interface Patch {
  readonly at: number;
  readonly bytes: Uint8Array;
}

/** Text in pieces, since a large frame is longer than a string can be. It is not a bare string. */
export type Pieces<Piece = string> = Iterable<Piece> & object;

/**
 * How one run is written: by default as text, of which each call gives whole lines, or nothing.
 *
 * A format keeps what it must remember between frames in the `memory` that it is made with. That is
 * plain JSON, so that the format can go on from a checkpoint.
 */
export interface Format<Piece = string> {
  /** Whether the whole file comes as text when the run ends or fails, and nothing before. */
  readonly isWhole?: boolean;
  frame(frame: Frame): Pieces<Piece>;
  end(): Pieces<Piece>;
  error(message: string): Pieces<Piece>;
}

/** The characters that are worth a write of their own. */
const BATCH = 2 ** 20;

/** Joins short texts, so that a frame of ordinary size is one piece. */
export function* batched(texts: Iterable<string>): Generator<string> {
  let waiting = "";
  for (const text of texts) {
    waiting += text;
    if (waiting.length < BATCH) continue;
    yield waiting;
    waiting = "";
  }
  if (waiting) yield waiting;
}
