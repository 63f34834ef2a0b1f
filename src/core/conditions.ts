import type { Boundaries } from "./boundary.ts";
import type { FullCase } from "./frame.ts";
import type { Grid } from "./grid.ts";

/** A case on its grid: what a scheme is given to solve. */
export interface Conditions {
  readonly case: FullCase;
  readonly grid: Grid;
  readonly bed: Float64Array;
  /** The depth that scales every threshold: the greatest still depth. */
  readonly depth: number;
  /** `h` and `u` at t = 0. */
  readonly initial: Readonly<Record<string, Float64Array>>;
  readonly boundaries: Boundaries;
}
