/** What differs between a flume, a radial flow and a basin. */
import type { Fields, Kernel, Numbers } from "../../../core/backend.ts";
import type { Grid } from "../../../core/grid.ts";
import type { Workspace } from "../../../core/scheme.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { slope4 } from "../../../numerics/stencils.ts";
import { type Axis, X, Y } from "../../boundaries/ghost-cells.ts";

export function axesIn({ y }: Grid): Axis[] {
  return y ? [X, Y] : [X];
}

/**
 * Writes `inverseRadius`, ghosts included. It stays 0 in a plane flow, so one kernel serves both.
 */
export function writeRadius({ memory, problem: { grid } }: Workspace<unknown>): void {
  if (!grid.radial) return;
  const { ghosts } = memory.layout;
  const inverse = memory.padded("inverseRadius");
  for (let j = 0; j < inverse.length; j++) {
    const r = grid.x[0] + (j - ghosts) * grid.dx;
    // Behind an inner wall, a ghost cell may lie on the axis.
    inverse[j] = 1 / (Math.abs(r) < grid.dx / 2 ? grid.dx / 2 * (r < 0 ? -1 : 1) : r);
  }
}

export type Divergence = (i: number, fields: Fields, numbers: Numbers, row: number) => number;

/** div u, to fourth order. */
export function divergenceOn({ y }: Grid): Divergence {
  const isPlane = y !== undefined;
  const divergence: Divergence = (i, { u, v, inverseRadius }, { dx, dy }, row) => {
    return slope4(u, i, 1) / dx + (isPlane ? slope4(v, i, row) / dy : u[i] * inverseRadius[i]);
  };
  return kernel(divergence, () => [slope4, isPlane]) as Divergence;
}

/** The Serre energy, ½[h|u|² + hw² + h³(div u)²/12 + gη²], with w = u·b_x − h·div u/2. */
export function energyOn(grid: Grid): Kernel {
  const div = divergenceOn(grid);
  return kernel((i: number, fields: Fields, numbers: Numbers, row: number): number => {
    const { h, u, v, b } = fields;
    const { g, dx, dispersion } = numbers;
    const stretch = h[i] * div(i, fields, numbers, row);
    const w = u[i] * slope4(b, i, 1) / dx - stretch / 2;
    const vertical = dispersion * (w * w + stretch * stretch / 12);
    const eta = h[i] + b[i];
    return (h[i] * (u[i] * u[i] + v[i] * v[i] + vertical) + g * eta * eta) / 2;
  }, () => [div, slope4]);
}
