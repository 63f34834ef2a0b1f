import type { Fields } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { Reconstruction } from "../../../numerics/reconstructions.ts";

/** The change from a cell's mean to the edge ahead, by the four differences in that direction. */
function rise(farBehind: number, behind: number, ahead: number, farAhead: number): number {
  const free = Math.abs(-2 * farBehind + 11 * behind + 24 * ahead - 3 * farAhead) / 60;
  const held = Math.min(Math.abs(behind), Math.abs(ahead), free);
  return behind * ahead > 0 ? Math.sign(behind) * held : 0;
}

/**
 * The value of fifth order, held within the differences on either side. It clips extrema. Lteif and
 * Gerbi (2022) call their reconstruction WENO, but it is this one that gives their Table 2.
 */
export function limited5(): Reconstruction {
  const edges = kernel((i: number, { q, west, east }: Fields): void => {
    const a = q[i - 1] - q[i - 2];
    const b = q[i] - q[i - 1];
    const c = q[i + 1] - q[i];
    const d = q[i + 2] - q[i + 1];
    west[i] = q[i] - rise(d, c, b, a);
    east[i] = q[i] + rise(a, b, c, d);
  }, () => [rise]);
  return { name: { id: "limited5" }, reach: 2, edges };
}
