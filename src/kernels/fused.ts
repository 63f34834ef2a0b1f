/** Several kernels as one, so that a cell's values are loaded, and its tests made, only once. */
import type { Kernel, PassOptions } from "../core/backend.ts";

/** A kernel, and the run's names for those of its fields that are not called the same. */
export type Part = readonly [kernel: Kernel, rename?: PassOptions["rename"]];

const declared = new WeakMap<Kernel, readonly Part[]>();

export function partsOf(kernel: Kernel): readonly Part[] {
  return declared.get(kernel) ?? [[kernel]];
}

/**
 * In each cell the parts run in turn. So one may read what another has written there, but not in a
 * neighbour.
 */
export function fused(...parts: readonly Part[]): Kernel {
  const whole: Kernel = () => {
    throw new TypeError("A fused kernel is run by its parts. Bind it to a memory.");
  };
  declared.set(whole, parts);
  return whole;
}
