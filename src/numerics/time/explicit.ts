/** Explicit Runge-Kutta methods, with any number of derivatives, and their step control. */
import { clamp } from "../../core/numbers.ts";
import type { Integrator } from "../integrators.ts";
import { addAll, norm, type Vector, vectors } from "../vectors.ts";
import type { Stepper, StepperContext, Tableau, TimeIntegrator } from "./stepper.ts";
import { differentiate } from "./system.ts";

/** A wave may grow by this much in a step and still count as stable. */
const GROWTH = 1e-3;

/** The greatest ωΔt up to which |R(iωΔt)| stays at 1, for the stability function R. */
export function imaginaryLimit({ A, b }: Pick<Tableau, "A" | "b">): number {
  const growth = (x: number): number => {
    const stages: [number, number][] = [];
    const combine = (weights: readonly (readonly number[])[]): [number, number] => {
      // Horner's rule in z = ix.
      let [re, im] = [0, 0];
      for (const row of weights.toReversed()) {
        const sum = (part: 0 | 1): number => stages.reduce((s, y, j) => s + row[j] * y[part], 0);
        [re, im] = [-x * (im + sum(1)), x * (re + sum(0))];
      }
      return [1 + re, im];
    };
    for (let i = 0; i < b[0].length; i++) stages.push(combine(A.map((matrix) => matrix[i])));
    return Math.hypot(...combine(b));
  };
  let hundredths = 1;
  while (growth((hundredths + 1) / 100) <= 1 + GROWTH) hundredths++;
  return hundredths / 100;
}

export interface Tolerances {
  readonly tolerance: number;
  readonly absoluteTolerance: number;
}

/** The control of Hairer, Nørsett and Wanner (1993), II.4; with two estimates, that of II.10. */
function controller(
  { order, estimates = [] }: Tableau,
  { tolerance, absoluteTolerance }: Tolerances,
  { y, next, numbers }: StepperContext,
): (slopes: Vector[], dt: number) => boolean {
  const estimate = new Float64Array(y.length);
  return (slopes, dt) => {
    const allowed = absoluteTolerance + tolerance * Math.max(norm(y), norm(next));
    const sizeOf = (weights: readonly number[] = []): number => {
      addAll(estimate.fill(0), dt, weights, slopes, weights.length);
      return norm(estimate) / allowed;
    };
    const high = sizeOf(estimates[0]);
    const error = high === 0 ? 0 : high * high / Math.hypot(high, 0.1 * sizeOf(estimates[1]));
    const isGood = error <= 1;
    const factor = clamp(0.9 * error ** (-1 / order) || 0, 0.2, numbers.rejected ? 1 : 10);
    // A step that was cut short for an output says little about the next.
    numbers.dt = isGood && dt < numbers.dt ? Math.max(dt * factor, numbers.dt) : dt * factor;
    numbers.rejected = isGood ? 0 : 1;
    return isGood;
  };
}

function stepper(
  tableau: Tableau,
  tolerances: Tolerances | undefined,
  context: StepperContext,
): Stepper {
  const { A, b, c } = tableau;
  const { system, y, next } = context;
  const points = vectors(c.length, y.length);
  const byStage = c.map(() => vectors(A.length, y.length));
  const byOrder = A.map((_, d) => byStage.map((derivatives) => derivatives[d]));
  const isGood = tolerances && context.mayAdapt
    ? controller(tableau, tolerances, context)
    : undefined;
  const nodes = c.map((_, i) => ({ weight: b[0][i], point: points[i], slope: byStage[i][0] }));
  return {
    adapts: isGood !== undefined,
    nodes: A.length === 1 ? nodes : undefined,
    begin(stage) {
      const { index: i, dt } = stage;
      points[i].set(y);
      for (let d = 0; d < A.length; d++) addAll(points[i], dt ** (d + 1), A[d][i], byOrder[d], i);
      stage.t += c[i] * dt;
      return points[i];
    },
    flux({ index }) {
      system.flux(byStage[index][0]);
      if (A.length === 1) return byStage[index][0];
    },
    solve: ({ index }) => differentiate(system, points[index], byStage[index]),
    update({ index, dt }) {
      if (index < c.length - 1) return "continue";
      next.set(y);
      for (let d = 0; d < A.length; d++) addAll(next, dt ** (d + 1), b[d], byOrder[d]);
      return isGood?.(byOrder[0], dt) ?? true ? "accept" : "reject";
    },
  };
}

export function explicit(tableau: Tableau, tolerances?: Tolerances): TimeIntegrator {
  return {
    order: tableau.order,
    explicit: true,
    limit: imaginaryLimit(tableau),
    multilevel: false,
    start: (context) => stepper(tableau, tolerances, context),
  };
}

/** A method in Shu and Osher's form, such as `sspRk3()`, whose order is its number of stages. */
export function fromShuOsher({ name, stages }: Integrator): TimeIntegrator {
  const rows = [stages.map(() => 0)];
  stages.forEach(({ weight }, i) => rows.push(rows[i].map((a, j) => weight * (j === i ? 1 : a))));
  const c = stages.map(({ at }) => at);
  return { name, ...explicit({ order: c.length, c, A: [rows.slice(0, -1)], b: rows.slice(-1) }) };
}
