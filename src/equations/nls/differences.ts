/**
 * Sanz-Serna and Manoranjan (1983), eq. 4.7: u′ = i[(u₊₁ − 2u + u₋₁)/h² + β|u|²u]. At a `mirror`
 * u₋₁ = u₁, and the end node has half the weight in the conserved Σ|u|² (4.8).
 */
import type { Method } from "../../core/equation.ts";
import type { Grid } from "../../core/grid.ts";
import { lines } from "../../numerics/time/method-of-lines.ts";
import type { System } from "../../numerics/time/system.ts";
import { dot, type Vector } from "../../numerics/vectors.ts";
import { join, part, peakDensity } from "./cubic.ts";

function system(beta: number, { x, dx: h, periodic }: Grid): System {
  const size = 2 * x.length;
  const u = new Float64Array(size + 4);
  const [west, east] = periodic ? [size - 2, 0] : [2, size - 4];
  const weights = new Float64Array(size).fill(h);
  if (!periodic) weights.fill(h / 2, 0, 2).fill(h / 2, -2);

  /** The sum of a term over each node and the next. */
  const overGaps = (term: (j: number, next: number) => number): number => {
    let sum = 0;
    for (let j = 0; j < (periodic ? size : size - 2); j += 2) sum += term(j, (j + 2) % size);
    return sum;
  };
  const energy = (y: Vector): number => {
    const quartic = (j: number): number => (y[j] ** 2 + y[j + 1] ** 2) ** 2;
    return overGaps((j, next) => {
      const jump = (y[next] - y[j]) ** 2 + (y[next + 1] - y[j + 1]) ** 2;
      return jump / h - beta * h * (quartic(j) + quartic(next)) / 4;
    });
  };

  return {
    size,
    weights,
    encode: (y, { re, im }) => join(y, re, im),
    decode: ({ re, im }, y) => part(re, im, y),
    reconstruct(y) {
      u.set(y, 2);
      u.copyWithin(0, west + 2, west + 4).copyWithin(size + 2, east + 2, east + 4);
    },
    flux(out) {
      for (let i = 2; i <= size; i += 2) {
        const turn = beta * (u[i] * u[i] + u[i + 1] * u[i + 1]);
        out[i - 2] = -(u[i + 3] - 2 * u[i + 1] + u[i - 1]) / (h * h) - turn * u[i + 1];
        out[i - 1] = (u[i + 2] - 2 * u[i] + u[i - 2]) / (h * h) + turn * u[i];
      }
    },
    rate: () => 3 * Math.abs(beta) * peakDensity(u),
    stiffness: 4 / (h * h),
    invariants: {
      mass: { value: (y) => dot(y, y, weights), degree: 2 },
      momentum: {
        value: (y) => overGaps((j, next) => y[j] * y[next + 1] - y[j + 1] * y[next]),
        degree: 2,
      },
      energy: { value: energy },
    },
  };
}

export function nlsDifferences(beta: number, integrator: "leapfrog" | "celf"): Method {
  return lines({
    integrator,
    features: [],
    ends: ["periodic", "mirror"],
    cfl: 0.5,
    system: ({ grid }) => system(beta, grid),
  });
}
