import type { Conditions, Water } from "../core/conditions.ts";
import type { Workspace } from "../core/scheme.ts";

/** A run of water over a bed, with the numbers `g` and `hDry` for its kernels. */
export interface WaterRun extends Workspace<unknown, Conditions & Water> {
  readonly scalars: Record<string, number>;
}
