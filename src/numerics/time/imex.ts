/**
 * Additive Runge-Kutta methods: N by one tableau, explicitly, and L by another, implicitly.
 *
 *     y_i = y + Δt·Σ_(j<i) ã_ij·N(y_j) + Δt·Σ_(j≤i) a_ij·L·y_j
 */
import { addAll, combine, multiply, vectors } from "../vectors.ts";
import { imaginaryLimit } from "./explicit.ts";
import type { Stepper, StepperContext, TimeIntegrator } from "./stepper.ts";

interface Half {
  readonly c: readonly number[];
  readonly A: readonly (readonly number[])[];
  readonly b: readonly number[];
}

export interface Pair {
  readonly order: number;
  readonly explicit: Half;
  readonly implicit: Half;
}

function endsOnLastStage({ A, b }: Half): boolean {
  return b.every((weight, j) => weight === A[b.length - 1][j]);
}

function stepper({ explicit, implicit }: Pair, { system, y, next }: StepperContext): Stepper {
  const { linear } = system;
  const count = explicit.b.length;
  const [points, f, g] = [0, 0, 0].map(() => vectors(count, y.length));
  const r = new Float64Array(y.length);
  const isLastStage = endsOnLastStage(explicit) && endsOnLastStage(implicit);

  const solveStage = (i: number, dt: number): void => {
    const h = linear ? dt * implicit.A[i][i] : 0;
    const known = h === 0 ? points[i] : r;
    known.set(y);
    addAll(known, dt, explicit.A[i], f, i);
    if (!linear) return;
    addAll(known, dt, implicit.A[i], g, i);
    if (h === 0) return linear.add(g[i].fill(0), known);
    linear.solve(points[i], h, r);
    // A symbol is applied, since the solve's round-off would be the same in every step and add up.
    // Any other L may be stiff enough to magnify round-off, so the solve gives it.
    if (linear.symbol) multiply(g[i], linear.symbol, points[i]);
    else combine(g[i], 1 / h, points[i], -1 / h, r);
  };

  return {
    nodes: points.flatMap((point, i) => [
      { weight: explicit.b[i], point, slope: f[i] },
      { weight: implicit.b[i], point, slope: g[i] },
    ]),
    begin(stage) {
      if (stage.index === 0) solveStage(0, stage.dt);
      stage.t += explicit.c[stage.index] * stage.dt;
      return points[stage.index];
    },
    flux({ index }) {
      system.flux(f[index]);
      return f[index];
    },
    solve({ index, dt }) {
      if (index < count - 1) solveStage(index + 1, dt);
    },
    update({ index, dt }) {
      if (index < count - 1) return "continue";
      next.set(isLastStage ? points[index] : y);
      if (isLastStage) return "accept";
      addAll(next, dt, explicit.b, f);
      if (linear) addAll(next, dt, implicit.b, g);
      return "accept";
    },
  };
}

export function imex(pair: Pair): TimeIntegrator {
  return {
    order: pair.order,
    explicit: false,
    limit: imaginaryLimit({ A: [pair.explicit.A], b: [pair.explicit.b] }),
    multilevel: false,
    start: (context) => stepper(pair, context),
  };
}
