/**
 * The linearly implicit scheme of Feng and Mitsui (1998): eq. 2.18 for KP, and without y eq. 2.13
 * for KdV. With the new level v, p = Δt/Δx, r = Δt/Δx³, q = ΔtΔx/Δy² and Hu = u₊₁ − u₋₁:
 *
 *     H(v − u) + αp·δx²(uv) + (c₀p·δx² + βr·δx⁴ + γq·δy²)(v + u) = 0
 *
 * The equation has been differentiated in x, so something must fix the constant. The paper copies u
 * into the ghosts at both ends (4.1), which leaves the matrix nearly singular, and its own examples
 * then blow up. So the left ghosts must be `zero` or `exact` (for β < 0, the right). On a periodic
 * grid the matrix is singular. KP-II would need three of its four conditions at one end, and blows
 * up.
 */
import type { Conditions } from "../../core/conditions.ts";
import { endOf, type Method } from "../../core/equation.ts";
import { type Grid, sizeOf } from "../../core/grid.ts";
import { clamp } from "../../core/numbers.ts";
import { banded } from "../../numerics/linear/pivoted-band.ts";
import type { Vector } from "../../numerics/vectors.ts";
import type { Coefficients } from "../scalar/solitons.ts";
import { twoLevel, type TwoLevelContext, type TwoLevelParts } from "../scalar/two-level.ts";

/** The value at a ghost: Σ weight·u[node], and the exact solution if `isExact`. */
interface Ghost {
  readonly terms: readonly (readonly [node: number, weight: number])[];
  readonly isExact?: boolean;
}

const [SECOND, FOURTH, CENTRAL] = [[0, 1, -2, 1, 0], [1, -4, 6, -4, 1], [0, -1, 0, 1, 0]];
/** The most numbers that the factors may hold: two gigabytes. */
const MOST_ENTRIES = 2.5e8;

function reachOf({ x, y }: Grid): number {
  return Math.min(x.length + 1, 2 * (y?.length ?? 1));
}

function ghosts(problem: Conditions): (l: number, m: number) => Ghost {
  const { x: { length: columns }, y, dx, dy = 1 } = problem.grid;
  const rows = y?.length ?? 1;
  const at = (l: number, m: number): Ghost => {
    const side = l < 0 ? "left" : l >= columns ? "right" : m < 0 ? "south" : m >= rows && "north";
    if (!side) return { terms: [[m * columns + l, 1]] };
    const { type, slope = 0 } = endOf(problem, side);
    const [column, row] = [clamp(l, 0, columns - 1), clamp(m, 0, rows - 1)];
    if (type === "open") return at(column, row);
    if (type !== "oblique") return { terms: [], isExact: type === "exact" };
    // A line soliton is the same along its crest, which meets the edge row s cells away.
    const s = (m - row) * slope * dy / dx;
    const weights = [s * (s - 1) / 2, 1 - s * s, s * (s + 1) / 2];
    return {
      terms: weights.flatMap((weight, k) => {
        return at(l + k - 1, row).terms.map(([node, share]) => [node, weight * share] as const);
      }),
    };
  };
  return at;
}

function parts(
  { alpha, beta, c0 = 0, gamma = 0 }: Coefficients,
  { problem, memory }: TwoLevelContext,
): TwoLevelParts {
  const { x, y, dx, dy = 1 } = problem.grid;
  const [columns, rows] = [x.length, y?.length ?? 1];
  const [u, old] = [memory.values("u"), memory.values("old")];
  // The unknowns are numbered along x or along y, whichever makes the narrower band.
  const reach = reachOf(problem.grid);
  const places = Int32Array.from(u, (_, node) => {
    return reach === columns + 1 ? node : node % columns * rows + Math.floor(node / columns);
  });
  const matrix = banded(u.length, reach);
  const right = new Float64Array(u.length);
  const ghostAt = ghosts(problem);

  return {
    reconstruct: () => old.set(u),
    ellipticSolve({ start, dt }) {
      const [p, r, q] = [dt / dx, dt / dx ** 3, dt * dx / dy ** 2];
      const exact = (l: number, m: number, t: number): number => {
        return problem.exactAt!(x[0] + l * dx, (y?.[0] ?? 0) + m * dy, t)[0];
      };
      /** Adds one place of the stencil to a row. `u` is the old level with any forcing. */
      const take = (
        row: number,
        l: number,
        m: number,
        H: number,
        linear: number,
        nonlinear: number,
      ): void => {
        const { terms, isExact } = ghostAt(l, m);
        const known = isExact ? exact(l, m, start) : 0;
        const valueIn = (field: Vector): number => {
          return terms.reduce((sum, [node, weight]) => sum + weight * field[node], known);
        };
        const before = valueIn(old);
        const coefficient = H + linear + nonlinear * before;
        right[places[row]] += H * valueIn(u) - linear * before;
        if (isExact) right[places[row]] -= coefficient * exact(l, m, start + dt);
        for (const [node, weight] of terms) {
          matrix.add(places[row], places[node], coefficient * weight);
        }
      };

      matrix.clear();
      right.fill(0);
      for (let row = 0; row < u.length; row++) {
        const [l, m] = [row % columns, Math.floor(row / columns)];
        for (let k = 0; k < 5; k++) {
          const linear = c0 * p * SECOND[k] + beta * r * FOURTH[k];
          take(row, l + k - 2, m, CENTRAL[k], linear, alpha * p * SECOND[k]);
        }
        for (let k = 1; rows > 1 && k < 4; k++) {
          take(row, l, m + k - 2, 0, gamma * q * SECOND[k], 0);
        }
      }
      matrix.factor();
      matrix.solve(right);
      places.forEach((place, node) => u[node] = right[place]);
    },
  };
}

export function fengMitsui(coefficients: Coefficients & { delta?: number }): Method {
  return {
    ends: ["zero", "open", "exact", "oblique"],
    prepare(problem, { refuse }) {
      const { grid } = problem;
      const { beta, gamma = 0 } = coefficients;
      const sides = grid.y ? ["left", "right", "south", "north"] : ["left", "right"];
      if (coefficients.delta) refuse("feng-mitsui has no fifth derivative. Take fourier.");
      if (grid.y && beta * gamma > 0) {
        refuse(
          "with two ghosts at each end, feng-mitsui blows up on KP-II. Take fourier or splitting.",
        );
      }
      const pinned = beta > 0 ? "left" : "right";
      if (endOf(problem, pinned).type === "open") {
        refuse(`with an open ${pinned} end the matrix is nearly singular. Make it zero.`);
      }
      if (sides.some((side) => endOf(problem, side).type === "exact") && !problem.exactAt) {
        refuse(
          "exact boundaries need an exact solution. Start from one, or make them zero or open.",
        );
      }
      if (3 * reachOf(grid) * sizeOf(grid) > MOST_ENTRIES) {
        refuse("the matrix would take over 2 GB. Use fewer cells, or take fourier.");
      }
      return twoLevel(coefficients, problem, {
        needs: { scratch: ["old"] },
        parts: (run) => parts(coefficients, run),
      });
    },
  };
}
