/** The invariants of KdV and KP as plain sums over the nodes, for the finite-difference schemes. */
import type { Grid } from "../../core/grid.ts";
import type { System } from "../../numerics/time/system.ts";
import { dot, total, type Vector } from "../../numerics/vectors.ts";
import type { Coefficients } from "./solitons.ts";

export function nodalInvariants(
  { alpha, beta, c0 = 0, gamma = 0 }: Coefficients,
  { x: { length: n }, dx, y, dy = 1, periodic }: Grid,
): System["invariants"] {
  const energy = (u: Vector): number => {
    let sum = 0;
    // ∂x⁻¹u_y is summed along each row, from the left edge.
    let v = 0;
    for (let j = 0; j < u.length; j++) {
      const east = (j + 1) % n > 0 ? j + 1 : periodic ? j + 1 - n : j;
      const rise = y && j + n < u.length ? (u[j + n] - u[j]) / dy : 0;
      v = (j % n > 0 ? v : 0) + rise * dx;
      const ux = (u[east] - u[j]) / dx;
      sum += beta * ux * ux / 2 - alpha * u[j] ** 3 / 6 - c0 * u[j] ** 2 / 2 - gamma * v * v / 2;
    }
    return sum * dx * dy;
  };
  return {
    mass: { value: (u) => total(u) * dx * dy, degree: 1 },
    momentum: { value: (u) => dot(u, u) * dx * dy / 2, degree: 2 },
    energy: { value: energy },
  };
}
