/**
 * The implicit differences of Taha and Ablowitz (1984). Here u is the old level and v the new, with
 * p = αΔt/(6h) and r = βΔt/(2h³).
 */
import * as z from "zod";
import type { Kernel } from "../../core/backend.ts";
import type { Method } from "../../core/equation.ts";
import { kernel } from "../../kernels/kernel.ts";
import { cyclicBanded, type Matrix } from "../../numerics/linear/pivoted-band.ts";
import type { Kdv } from "./law.ts";
import { type Levels, levels, type Step } from "./levels.ts";

/** Factors a matrix whose rows are given from the offset `first`. */
function assemble(matrix: Matrix, size: number, first: number, row: (n: number) => number[]): void {
  matrix.clear();
  for (let n = 0; n < size; n++) row(n).forEach((a, k) => matrix.add(n, n + first + k, a));
  matrix.factor();
}

/**
 * Eq. 2.4, of Greig and Morris. Every other node is explicit, and they swap at each step:
 *
 *     v = u − 3p(u₊₁² − u₋₁²)/2 − r(u₊₂ − 2u₊₁ + 2u₋₁ − u₋₂)
 *
 * The rest take the same terms at the new level. Their next neighbours are known by then, which
 * leaves a tridiagonal system on a periodic grid of half the nodes.
 */
export function hopscotch(kdv: Kdv): Method {
  return levels(kdv, ({ u: v, memory, numbers, scalars }) => {
    const [u, ghosts, size] = [memory.padded("old"), memory.layout.ghosts, v.length];
    const matrix = cyclicBanded(size / 2, 1);
    const rest = new Float64Array(size / 2);
    return {
      prepare: () => assemble(matrix, size / 2, -1, () => [-scalars.r, 1, scalars.r]),
      solve() {
        const { p, r } = scalars;
        const parity = numbers.level % 2;
        for (let n = parity, i = n + ghosts; n < size; n += 2, i += 2) {
          v[n] -= 1.5 * p * (u[i + 1] ** 2 - u[i - 1] ** 2) +
            r * (u[i + 2] - 2 * u[i + 1] + 2 * u[i - 1] - u[i - 2]);
        }
        for (let n = 1 - parity; n < size; n += 2) {
          const [west, east] = [v[(n + size - 1) % size], v[(n + 1) % size]];
          rest[n >> 1] = v[n] - 1.5 * p * (east * east - west * west) + 2 * r * (east - west);
        }
        matrix.solve(rest);
        for (let n = 1 - parity; n < size; n += 2) v[n] = rest[n >> 1];
      },
    };
  }, { limit: 1 / 2, paired: true });
}

/** Eq. 2.6: v + p[v₊₁(u + u₊₁) − v₋₁(u + u₋₁)] + r(v₊₂ − 2v₊₁ + 2v₋₁ − v₋₂) = u */
export function goda(kdv: Kdv): Method {
  return levels(kdv, ({ u: v, memory, scalars }) => {
    const u = memory.padded("old");
    const matrix = cyclicBanded(v.length, 2);
    return {
      solve() {
        const { p, r } = scalars;
        matrix.clear();
        for (let n = 0, i = memory.layout.ghosts; n < v.length; n++, i++) {
          matrix.add(n, n - 2, -r);
          matrix.add(n, n - 1, 2 * r - p * (u[i] + u[i - 1]));
          matrix.add(n, n, 1);
          matrix.add(n, n + 1, -2 * r + p * (u[i] + u[i + 1]));
          matrix.add(n, n + 2, r);
        }
        matrix.factor();
        matrix.solve(v);
      },
    };
  });
}

/** The left side of eq. 2.8, v + r(v₊₂ − 3v₊₁ + 3v − v₋₁), with the nonlinear terms iterated. */
function oneSided({ u: v, scalars }: Levels, explicit: Kernel): Step {
  const matrix = cyclicBanded(v.length, 2);
  return {
    explicit,
    iterated: true,
    prepare() {
      const { r } = scalars;
      assemble(matrix, v.length, -1, () => [-r, 1 + 3 * r, -3 * r, r]);
    },
    solve: () => matrix.solve(v),
  };
}

const local = kernel((i, { u: right, old: u, guess: v }, { p, r }) => {
  right[i] += r * (u[i - 2] - 3 * u[i - 1] + 3 * u[i] - u[i + 1]) -
    1.5 * p * (u[i] * u[i] - v[i] * v[i]) -
    0.5 * p * (v[i + 1] * (v[i] + v[i + 1] + v[i + 2]) - u[i - 1] * (u[i] + u[i - 1] + u[i - 2]));
});

/** Eq. 2.7, the local scheme from the inverse scattering transform. */
export function istLocal(kdv: Kdv): Method {
  return levels(kdv, (given) => oneSided(given, local));
}

/** θ·(q²)_x/2 + (1 − θ)·q·q_x, times 2h. */
const advection = (west: number, q: number, east: number, theta: number): number => {
  return (theta * (east + west) / 2 + (1 - theta) * q) * (east - west);
};

const kruskalTerms = kernel((i, { u: right, old: u, guess: v }, { p, r, theta }) => {
  right[i] += r * (u[i - 2] - 3 * u[i - 1] + 3 * u[i] - u[i + 1]) -
    1.5 * p *
      (advection(u[i - 1], u[i], u[i + 1], theta) + advection(v[i - 1], v[i], v[i + 1], theta));
}, () => [advection]);

/** Eq. 2.19. */
export function kruskal(kdv: Kdv): Method {
  return levels(kdv, (given, { theta }) => {
    Object.assign(given.scalars, { theta });
    return oneSided(given, kruskalTerms);
  }, { options: { theta: z.number().min(0).max(1).default(2 / 3) } });
}
