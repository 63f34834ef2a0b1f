import type { Device } from "./backend.ts";
import type { Boundaries } from "./boundary.ts";
import type { Warn } from "./errors.ts";
import type { FullCase } from "./frame.ts";
import type { Grid } from "./grid.ts";
import type { Model } from "./model.ts";
import type { Scheme } from "./scheme.ts";

/** A case that has been checked and put on its grid. Runs only read it, so they can share it. */
export interface Problem {
  readonly case: FullCase;
  readonly model: Model;
  readonly scheme: Scheme;
  readonly grid: Grid;
  readonly bed: Float64Array;
  /** The depth that scales every threshold: the greatest still depth. */
  readonly depth: number;
  /** `h` and `u` at t = 0. */
  readonly initial: Readonly<Record<string, Float64Array>>;
  readonly boundaries: Boundaries;
  /** The backend, and the one that takes over if its kernels cannot be compiled. */
  readonly devices: readonly (() => Promise<Device>)[];
  readonly warn: Warn;
}
