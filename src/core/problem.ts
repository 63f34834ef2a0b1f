import type { Device } from "./backend.ts";
import type { Conditions, Water } from "./conditions.ts";
import type { Warn } from "./errors.ts";
import type { Setup } from "./frame.ts";
import type { Model } from "./model.ts";
import type { Scheme } from "./scheme.ts";

/** A case that has been checked and put on its grid. Runs only read it, so they can share it. */
export interface Problem extends Conditions, Partial<Water>, Pick<Setup, "files" | "gridMapping"> {
  /** The equations. */
  readonly model: Model;
  /** The method. A copy of the problem may have another. */
  readonly scheme: Scheme;
  /** @internal The scheme that the case names, by which to tell that a copy has another. */
  readonly namedScheme: Scheme;
  /** @internal The backend, and the one that takes over if its kernels cannot be compiled. */
  readonly devices: readonly (() => Promise<Device>)[];
  /** Receives the warnings of its runs. */
  readonly warn: Warn;
  /** @internal The time and the step of the initial state, if it is not that of t = 0. */
  readonly origin?: { readonly t: number; readonly step: number };
}
