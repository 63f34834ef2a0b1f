import type { Backend } from "../../src/core/backend.ts";
import type { Frame, Setup } from "../../src/core/frame.ts";
import type { Position } from "../../src/core/grid.ts";

/** A case by the name of its preset, as data, or as the text of a file. */
export type Given = { preset: string } | { data: unknown } | { text: string; name: string };

export type Change = readonly [path: string, value: unknown];

/** A mound of water, dropped into a frame of a run. */
export interface Hump {
  readonly into: Omit<Frame, "setup">;
  /** On a 2D grid, a number is x on the middle row. */
  readonly at: Position;
  readonly height: number;
  /** When the disturbed run ends. */
  readonly end: number;
  /** Whether the reader made it. A splash is kept gentle, and marks the run. */
  readonly isSplash: boolean;
}

/** What a page adds to a case. */
export interface Additions {
  /** The author's changes: values by their paths, or `path=value` with semicolons between. */
  readonly authored?: string | Readonly<Record<string, unknown>>;
  readonly backend?: Backend;
  /** The preset that the case was edited from. */
  readonly original?: string;
  /** What a saved page is called. */
  readonly title?: string;
  /** The addresses of the files that the reader has brought, by their names. */
  readonly files?: Readonly<Record<string, string>>;
}

/** What a widget asks its worker to run. */
export interface Request extends Additions {
  readonly given: Given;
  /** The address that the case's files are relative to. */
  readonly base: string;
  /** The reader's changes, which follow the author's. */
  readonly changes: readonly Change[];
  /** The humps so far, in order of time. The run goes on from the last. */
  readonly humps?: readonly Hump[];
  /** Whether the case is only to be checked, and gives no frames. */
  readonly isTrial?: boolean;
}

/** The setup of a run that is computed in a page. */
export interface PageSetup extends Setup {
  /** The case's own time between frames, if the page gets them more often. */
  readonly ownInterval?: number;
}
