/**
 * The differences of Zabusky and Kruskal, as in Sanz-Serna and Manoranjan (1983), eq. 3.4:
 *
 *     u_j′ = −[c₀ + α(u₊₁ + u + u₋₁)/3](u₊₁ − u₋₁)/(2h) − β(u₊₂ − 2u₊₁ + 2u₋₁ − u₋₂)/(2h³)
 *
 * They conserve Σu². With the leapfrog they are eq. 2.1 of Taha and Ablowitz (1984), whose starter
 * 2.3 lacks a Δt in its last term. With `zero` ends, two nodes at each end are held at 0.
 */
import type { Method } from "../../core/equation.ts";
import type { Grid } from "../../core/grid.ts";
import { lines } from "../../numerics/time/method-of-lines.ts";
import type { System } from "../../numerics/time/system.ts";
import { largest, type Vector } from "../../numerics/vectors.ts";
import { nodalInvariants } from "../scalar/sums.ts";
import type { Kdv } from "./law.ts";

const GHOSTS = 2;

function system(kdv: Kdv, grid: Grid): System {
  const { alpha, beta, c0 } = kdv;
  const { x: { length: size }, dx: h, periodic } = grid;
  const u = new Float64Array(size + 2 * GHOSTS);
  const holdEnds = (y: Vector): void => {
    if (!periodic) y.fill(0, 0, 2).fill(0, -2);
  };
  return {
    size,
    encode(y, fields) {
      y.set(fields.u);
      holdEnds(y);
    },
    decode: (fields, y) => fields.u.set(y),
    reconstruct(y) {
      u.set(y, GHOSTS);
      u.copyWithin(0, size, size + GHOSTS);
      u.copyWithin(size + GHOSTS, GHOSTS, 2 * GHOSTS);
    },
    flux(out) {
      for (let i = GHOSTS; i < size + GHOSTS; i++) {
        const speed = c0 + alpha * (u[i + 1] + u[i] + u[i - 1]) / 3;
        const third = (u[i + 2] - 2 * u[i + 1] + 2 * u[i - 1] - u[i - 2]) / (2 * h * h * h);
        out[i - GHOSTS] = -speed * (u[i + 1] - u[i - 1]) / (2 * h) - beta * third;
      }
      holdEnds(out);
    },
    rate: () => (Math.abs(c0) + Math.abs(alpha) * largest(u)) / h,
    stiffness: 3 * Math.sqrt(3) / 2 * Math.abs(beta) / h ** 3,
    invariants: nodalInvariants(kdv, grid),
  };
}

export function zabuskyKruskal(kdv: Kdv, integrator: "leapfrog" | "celf"): Method {
  return lines({
    integrator,
    features: [],
    ends: ["periodic", "zero"],
    cfl: 0.5,
    system: ({ grid }) => system(kdv, grid),
  });
}
