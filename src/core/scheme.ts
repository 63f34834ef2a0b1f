/** The contract between the clock of a run and a numerical method. */
import type { Memory } from "./backend.ts";
import type { Conditions, Water } from "./conditions.ts";
import type { Frame, Named } from "./frame.ts";

/** A swappable piece of a scheme: a reconstruction, a flux, a linear solver, an integrator. */
export interface Piece {
  /** How a case names it. A piece of the user's own has no name. */
  readonly name?: Named;
  /** @internal The keys of a case's scheme that ask for it, if one name does not. */
  readonly keys?: Readonly<Record<string, unknown>>;
}

/** What a scheme or an operator needs of a run's memory. */
export interface Needs {
  /** Ghost cells beyond each end. */
  readonly ghosts?: number;
  /** Fields that outlive a step, and so belong to the state record. */
  readonly state?: readonly string[];
  /** Fields that are written afresh in every step. */
  readonly scratch?: readonly string[];
}

/** Where a stage stands in time. The scheme sets all but `index` and `remaining`. */
export interface Timing {
  /** The number of the stage within its step, from 0. */
  readonly index: number;
  /** The time at the start of the step. */
  readonly start: number;
  /** The time from the start of the step to the next output. */
  readonly remaining: number;
  /** The time at which the stage evaluates its right side. */
  t: number;
  /** The length of the step. Time moves by its value when the step is accepted. */
  dt: number;
  /** The share of this stage's right side in the new state. */
  weight: number;
  /** A step that ends within this fraction of its length from an output time has landed on it. */
  landing: number;
}

/** @internal After a stage: another follows, or the step is over, or it must be taken again. */
export type Outcome = "continue" | "accept" | "reject";

/** A scheme at work on one run. A part that it lacks passes the stage through. */
export interface Solver {
  /** Writes the initial condition. A run that goes on from a state record does not call it. */
  initialize(): void;
  /** Sets the timing of the stage that is about to go down the pipe. */
  begin(stage: Timing): void;
  /** The work of the operator `reconstruct()`. */
  reconstruct?(stage: Timing): void;
  /** The work of the operator `flux()`. */
  flux?(stage: Timing): void;
  /** The work of the operator `ellipticSolve()`. */
  ellipticSolve?(stage: Timing): void;
  /** The work of the operator `update()`. The result says what follows. */
  update(stage: Timing): Outcome;
  /** Writes the fields that an operator is about to use, if the state is kept in another form. */
  expose?(): void;
  /** Reads back what a frame shows, in new arrays. */
  observe(isLast: boolean): Promise<Pick<Frame, "fields" | "diagnostics" | "maps">>;
}

/** What a run hands to its scheme. */
export interface Workspace<Pieces, Given = Conditions> {
  /** The case on its grid. */
  readonly problem: Given;
  /** The scheme's own pieces, or those that the pipe swapped in. */
  readonly pieces: Pieces;
  /** The fields that `needs` asked for. */
  readonly memory: Memory;
  /** The numbers of the state record. */
  readonly numbers: Record<string, number>;
  /** Adds to the state record an array that does not lie on the grid, such as a spectrum. */
  array(name: string, length: number): Float64Array;
  /** Makes the clock wait, before its next step, for something that is read back from a device. */
  wait(until: Promise<void>): void;
  /** Tells the user of something that does not stop the run. */
  warn(message: string): void;
  /** Stops the run with its time, what has gone wrong, in which cell, and what to change. */
  fail(t: number, symptom: string, cell?: number, hint?: string): never;
}

/** A numerical method, as a plain value. */
export interface Scheme<Pieces = Readonly<Record<string, Piece>>> {
  /** The pieces that it uses unless a case or a pipe swaps them. */
  readonly pieces: Pieces;
  /** The fields that its equations advance. The run stops when one is no longer finite. */
  readonly unknowns: readonly string[];
  /** The default Courant number, and the greatest that is stable. */
  readonly cfl: { readonly usual: number; readonly limit: number };
  /** @internal The steepest bed that it can take. Anything steeper is smoothed. */
  readonly steepestBed?: number;
  /**
   * @internal For a scheme with no flux for a step in the bed, the greatest ratio of depths from
   * cell to cell. A bed with more is smoothed.
   */
  readonly depthRatio?: number;
  /** @internal The cells to a wavelength that it needs, if not the 40 of a second-order scheme. */
  readonly resolution?: number;
  /** @internal Whether its open ends copy the edge cell, as its paper has them. */
  readonly copiesAtOpenEnds?: boolean;
  /** The names of the maps in its last frame. */
  readonly maps?: readonly string[];
  /**
   * Whether the scheme itself looks for values that are not finite. Otherwise every stage is
   * checked.
   */
  readonly watches?: boolean;
  /**
   * The defaults of those options that depend on the case. The scheme finds them in `case.scheme`.
   * @internal
   */
  defaults?(water: Water & Pick<Conditions, "grid" | "initial">): Record<string, unknown>;
  /** @internal Converts a piece from the pipe to the form that the scheme takes. */
  adapt?(piece: Piece): Piece;
  /** The fields and the ghost cells that it needs, with these pieces. */
  needs(pieces: Pieces): Needs;
  /** Binds its kernels to one run. */
  assemble(workspace: Workspace<Pieces>): Solver;
}
