/** Several kernels as one, so that a cell's values are loaded, and its tests made, only once. */
import type { Fields, Kernel, PassOptions } from "../core/backend.ts";

/** A kernel, and the run's names for those of its fields that are not called the same. */
export type Part = readonly [kernel: Kernel, rename?: PassOptions["rename"]];

const declared = new WeakMap<Kernel, readonly Part[]>();

export function partsOf(kernel: Kernel): readonly Part[] {
  return declared.get(kernel) ?? [[kernel]];
}

function renamed(fields: Fields, rename: Part[1] = {}): Fields {
  const aliases = Object.entries(rename).map(([alias, name]) => [alias, fields[name]]);
  return { ...fields, ...Object.fromEntries(aliases) };
}

/**
 * In each cell the parts run in turn. So one may read what another has written there, but not in a
 * neighbour.
 */
export function fused(...parts: readonly Part[]): Kernel {
  const views = new WeakMap<Fields, Fields[]>();
  const whole: Kernel = (i, fields, numbers, row) => {
    if (!views.has(fields)) views.set(fields, parts.map(([, rename]) => renamed(fields, rename)));
    const own = views.get(fields)!;
    for (let n = 0; n < parts.length; n++) parts[n][0](i, own[n], numbers, row);
  };
  declared.set(whole, parts);
  return whole;
}
