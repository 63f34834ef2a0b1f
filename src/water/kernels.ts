/** Kernels that most schemes of water need. */
import type { Fields, Kernel, Numbers } from "../core/backend.ts";
import type { Grid } from "../core/grid.ts";
import { kernel } from "../kernels/kernel.ts";

export const surface = kernel((i: number, { h, b, eta }: Fields): void => {
  eta[i] = h[i] + b[i];
});

/** Σ (|u| + √(gh))/Δx over the axes. */
export function crossingRate({ y }: Grid): Kernel {
  const isPlane = y !== undefined;
  return kernel((i: number, { h, u, v }: Fields, { g, dx, dy }: Numbers): number => {
    const c = Math.sqrt(g * Math.max(h[i], 0));
    const along = (Math.abs(u[i]) + c) * (1 / dx);
    return isPlane ? along + (Math.abs(v[i]) + c) * (1 / dy) : along;
  }, () => [isPlane]);
}
