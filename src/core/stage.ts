/** What goes down the pipe of operators, and what a checkpoint holds. */
import type { Kernel, Numbers } from "./backend.ts";
import type { Grid } from "./grid.ts";
import type { Needs } from "./scheme.ts";

/** The operators that a stage passes, in order. */
export const PHASES = ["stages", "reconstruct", "flux", "ellipticSolve", "update"] as const;

/** @internal */
export type Phase = typeof PHASES[number];

/** All that outlives a step. It is plain data, and a run can go on from it, bit for bit. */
export interface State {
  /** The time that was reached. */
  readonly t: number;
  /** The steps that were taken. */
  readonly step: number;
  /** The named numbers, such as the length of the next step. */
  readonly numbers: Readonly<Record<string, number>>;
  /** The named fields, each with its ghost cells. */
  readonly fields: Readonly<Record<string, Float64Array>>;
}

/**
 * One Runge-Kutta stage on its way down the pipe, after the operator `After`. A run reuses one
 * object for all its stages, so act on it at once and do not keep it.
 */
export interface Stage<After extends Phase = Phase> {
  /** The last of our operators that it passed. */
  readonly after: After;
  /**
   * True for the first pass down the pipe, in which operators declare their needs. It has no
   * memory yet: `dt` and `weight` are 0, `values()` is empty, and `apply()` does nothing.
   */
  readonly settingUp: boolean;
  /** The number of the stage within its step, from 0. */
  readonly index: number;
  /** The number of steps taken so far. */
  readonly step: number;
  /** The time at which the stage evaluates its right side. */
  readonly t: number;
  /** The length of the step. */
  readonly dt: number;
  /** After `flux()`, a forcing f adds `weight * dt * f` to its field. */
  readonly weight: number;
  /** After `update()`: whether this stage completed a step. */
  readonly accepted: boolean;
  /** Where the values of a field lie. */
  readonly grid: Grid;
  /** On a 2D grid, how far apart the rows lie in `values()`: ghost cells come between them. */
  readonly row: number;
  /** The numbers of the state record. An operator keeps its own here, not in a closure. */
  readonly numbers: Record<string, number>;
  /** A field of the run, one value a cell, to read or to change in this stage. */
  values(name: string): Float64Array;
  /** Runs a kernel over the run's fields, on the run's backend. */
  apply(kernel: Kernel, numbers?: Numbers): void;
  /** Asks for fields of one's own, before `update()`. Only the set-up pass takes note. */
  declare(needs: Needs): void;
  /** A copy of the state record, once a step is `accepted`. */
  checkpoint(): Promise<State>;
}
