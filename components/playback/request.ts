import type { Backend } from "../../src/core/backend.ts";
import type { Frame } from "../../src/core/frame.ts";
import type { Position } from "../../src/core/grid.ts";

/** A case by the name of its preset, as data, or as the text of a file. */
export type Given = { preset: string } | { data: unknown } | { text: string; name: string };

/** A mound of water, dropped into a frame of a run. */
export interface Hump {
  readonly into: Omit<Frame, "setup">;
  /** On a 2D grid, a number is x on the middle row. */
  readonly at: Position;
  readonly height: number;
  /** When the disturbed run ends. */
  readonly end: number;
}

/** What a widget asks its worker to run. */
export interface Request {
  readonly given: Given;
  /** The address that the case's files are relative to. */
  readonly base: string;
  readonly changes: readonly (readonly [path: string, value: unknown])[];
  readonly backend?: Backend;
  readonly hump?: Hump;
}
