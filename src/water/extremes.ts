/** The extremes of the water that a frame shows. Reduce each kernel by `max`. */
import type { Fields, Kernel, Numbers } from "../core/backend.ts";
import type { Grid } from "../core/grid.ts";
import { kernel } from "../kernels/kernel.ts";

/** Stands for no value. It is lower than any surface, and finite in single precision too. */
export const NONE = -1e30;

/** Whether a value is NONE, which single precision rounds. */
export function isNone(value: number): boolean {
  return value < NONE / 2;
}

/** A diagnostic that no cell has a value for is 0. */
export function orZero(value: number): number {
  return isNone(value) ? 0 : value;
}

export const crest = kernel((i: number, { h, eta }: Fields, { hDry }: Numbers): number => {
  return h[i] > hDry ? eta[i] : NONE;
}, () => [NONE]);

/** The depth of the surface below still water, −η. */
export const trough = kernel((i: number, { h, eta }: Fields, { hDry }: Numbers): number => {
  return h[i] > hDry ? -eta[i] : NONE;
}, () => [NONE]);

/** The speed of the water that a frame shows. In 1D, `v` is not read. */
export function speedOn({ y }: Grid): Kernel {
  const isPlane = y !== undefined;
  return kernel((i: number, { h, u, v }: Fields, { hDry }: Numbers): number => {
    const speed = isPlane ? Math.sqrt(u[i] * u[i] + v[i] * v[i]) : Math.abs(u[i]);
    return h[i] > hDry ? speed : 0;
  }, () => [isPlane]);
}

/** The surface of a cell that is deeper than `hShore`, beside one that is not. */
export const shoreline = kernel((i: number, { h, b }: Fields, { hShore }: Numbers, row: number) => {
  const shallowest = Math.min(h[i - 1], h[i + 1], h[i - row], h[i + row]);
  return h[i] > hShore && shallowest <= hShore ? h[i] + b[i] : NONE;
}, () => [NONE]);

/** Shows as dry, in the fields of a frame, the cells that are no deeper than a film. */
export function hideFilms({ eta, h, u, v }: Fields, bed: Float64Array, film: number): void {
  for (let j = 0; j < h.length; j++) {
    if (!(h[j] <= film)) continue;
    h[j] = 0;
    eta[j] = bed[j];
    u[j] = 0;
    if (v) v[j] = 0;
  }
}
