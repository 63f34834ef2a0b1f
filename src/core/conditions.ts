/** A case on its grid, as a scheme gets it. */
import type { Fields } from "./backend.ts";
import type { Boundaries } from "./boundary.ts";
import type { FullCase } from "./frame.ts";
import type { Grid } from "./grid.ts";
import type { SourceTerm } from "./term.ts";

/** A case on its grid: what a scheme is given to solve. */
export interface Conditions {
  /** The case, with every default filled in. */
  readonly case: FullCase;
  /** The cells, or for a model with no bed the nodes. */
  readonly grid: Grid;
  /** The initial condition: over a bed, `h`, `u` and in 2D `v`. */
  readonly initial: Fields;
  /** The fields of a frame at time t, where the case has an exact solution. */
  exact?(t: number): Record<string, Float64Array>;
  /**
   * @internal The exact solution at any place, for a scheme that takes its ghost values from it.
   */
  exactAt?(x: number, y: number, t: number): readonly number[];
}

/** What a case adds for water over a bed. */
export interface Water {
  /** The bathymetry: the elevation of the bed at the cell centres, after any smoothing. */
  readonly bed: Float64Array;
  /** For a bed that moves, its elevation at time t. */
  bedAt?(t: number): Float64Array;
  /** The greatest still depth. */
  readonly depth: number;
  /** The dry depth, which scales every threshold of wetting and drying. */
  readonly dry: number;
  /** @internal */
  readonly boundaries: Boundaries;
  /** @internal */
  readonly terms: readonly SourceTerm[];
  /** @internal For a scheme that asks for them, the case at other points of each cell. */
  readonly within?: Within;
}

export interface Within {
  /**
   * The initial fields that the samples belong to. If a problem has other fields, the samples no
   * longer hold.
   */
  readonly initial: Fields;
  /** For each point, `bed` and the initial fields. */
  readonly samples: readonly Fields[];
}
