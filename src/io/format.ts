import type { Frame } from "../core/frame.ts";

/** Bytes for a place in a file. */
export interface Patch {
  readonly at: number;
  readonly bytes: Uint8Array;
}

/**
 * How one run is written: by default as text, of which each call gives whole lines, or nothing.
 *
 * A format keeps what it must remember between frames in the `memory` that it is made with. That is
 * plain JSON, so that the format can go on from a checkpoint.
 */
export interface Format<Written = string> {
  frame(frame: Frame): Written;
  end(): Written;
  error(message: string): Written;
}
