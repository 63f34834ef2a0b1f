import type { Frame } from "../core/frame.ts";

/** Bytes for a place in a file. */
export interface Patch {
  readonly at: number;
  readonly bytes: Uint8Array;
}

/**
 * How one run is written: by default as text, of which each call gives whole lines, or nothing.
 *
 * What a format must remember between frames it keeps in the `memory` that it is made with, as
 * plain JSON, so that it can go on from a checkpoint.
 */
export interface Format<Written = string> {
  frame(frame: Frame): Written;
  end(): Written;
  error(message: string): Written;
}
