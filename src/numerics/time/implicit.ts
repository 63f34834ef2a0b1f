/**
 * Implicit Runge-Kutta methods, with any number of derivatives. All stages are iterated together,
 * and each evaluation is a stage of the pipe. A sweep is Newton's method with the Jacobian of the
 * linear part alone: for a mode with the symbol λ, the matrix I − Σ_d (λΔt)^(d+1)·A[d].
 */
import { banded } from "../linear/pivoted-band.ts";
import { add, addAll, addProduct, multiply, norm, type Vector, vectors } from "../vectors.ts";
import { convergence } from "./convergence.ts";
import type { Stepper, StepperContext, Tableau, TimeIntegrator } from "./stepper.ts";
import { differentiate } from "./system.ts";

/** Writes the inverse of that matrix on some stages: a complex array of modes for each entry. */
function invert(
  inverse: Vector[][],
  { A }: Tableau,
  stages: number[],
  symbol: Vector,
  dt: number,
): void {
  // A complex matrix is a real one of twice the size.
  const size = 2 * stages.length;
  const matrix = banded(size, size - 1);
  const column = new Float64Array(size);
  for (let m = 0; m < symbol.length; m += 2) {
    const [x, y] = [dt * symbol[m], dt * symbol[m + 1]];
    matrix.clear();
    stages.forEach((i, p) =>
      stages.forEach((j, q) => {
        let [re, im] = [0, 0];
        for (let d = A.length - 1; d >= 0; d--) {
          [re, im] = [x * (re - A[d][i][j]) - y * im, y * (re - A[d][i][j]) + x * im];
        }
        if (i === j) re++;
        matrix.add(2 * p, 2 * q, re);
        matrix.add(2 * p, 2 * q + 1, -im);
        matrix.add(2 * p + 1, 2 * q, im);
        matrix.add(2 * p + 1, 2 * q + 1, re);
      })
    );
    matrix.factor();
    for (let q = 0; q < stages.length; q++) {
      column.fill(0)[2 * q] = 1;
      matrix.solve(column);
      for (let p = 0; p < size; p++) inverse[p >> 1][q][m + (p & 1)] = column[p];
    }
  }
}

function stepper(tableau: Tableau, { system, y, next, fail }: StepperContext): Stepper {
  const { A, b, c } = tableau;
  const symbol = system.linear?.symbol;
  const count = c.length;
  const all = c.map((_, i) => i);
  const unknown = all.filter((i) => A.some((matrix) => matrix[i].some((a) => a !== 0)));
  const endsOnLastStage = b.every((row, d) => row.every((a, j) => a === A[d][count - 1][j]));
  const points = vectors(count, y.length);
  const byStage = c.map(() => vectors(A.length, y.length));
  const byOrder = A.map((_, d) => byStage.map((derivatives) => derivatives[d]));
  const residuals = vectors(unknown.length, y.length);
  const correction = new Float64Array(y.length);
  const inverse = unknown.map(() => vectors(unknown.length, symbol?.length ?? 0));
  const hasConverged = convergence(fail);
  let invertedFor = NaN;
  let isDone = false;

  // The first sweep takes every stage, and the others only the unknown ones.
  const stageAt = (index: number): number => {
    return index < count ? index : unknown[(index - count) % unknown.length];
  };

  const correct = (dt: number): number => {
    if (symbol && dt !== invertedFor) invert(inverse, tableau, unknown, symbol, invertedFor = dt);
    for (let p = 0; p < unknown.length; p++) {
      const i = unknown[p];
      residuals[p].set(y);
      add(residuals[p], -1, points[i]);
      for (let d = 0; d < A.length; d++) addAll(residuals[p], dt ** (d + 1), A[d][i], byOrder[d]);
    }
    let change = 0;
    for (let p = 0; p < unknown.length; p++) {
      if (symbol) correction.fill(0);
      else correction.set(residuals[p]);
      for (let q = 0; symbol && q < unknown.length; q++) {
        addProduct(correction, inverse[p][q], residuals[q]);
      }
      add(points[unknown[p]], 1, correction);
      change = Math.max(change, norm(correction));
      // The stiff part of each derivative follows its point, so the new state has no stiff error.
      for (let d = 0; symbol && d < A.length; d++) {
        multiply(correction, symbol, correction);
        add(byStage[unknown[p]][d], 1, correction);
      }
    }
    return change;
  };

  const nodes = all.map((i) => ({ weight: b[0][i], point: points[i], slope: byStage[i][0] }));
  return {
    nodes: A.length === 1 ? nodes : undefined,
    begin(stage) {
      if (stage.index === 0) { for (const point of points) point.set(y); }
      stage.t += c[stageAt(stage.index)] * stage.dt;
      return points[stageAt(stage.index)];
    },
    flux({ index }) {
      const [slope] = byStage[stageAt(index)];
      system.flux(slope);
      if (A.length === 1) return slope;
    },
    solve({ index, dt }) {
      const i = stageAt(index);
      differentiate(system, points[i], byStage[i]);
      const sweep = (index + 1 - count) / unknown.length;
      isDone = i === count - 1 && hasConverged(sweep, correct(dt), norm(y) || norm(points[i]));
    },
    update({ dt }) {
      if (!isDone) return "continue";
      next.set(endsOnLastStage ? points[count - 1] : y);
      if (endsOnLastStage) return "accept";
      for (let d = 0; d < A.length; d++) addAll(next, dt ** (d + 1), b[d], byOrder[d]);
      return "accept";
    },
  };
}

export function implicit(tableau: Tableau): TimeIntegrator {
  return {
    order: tableau.order,
    explicit: false,
    limit: Infinity,
    multilevel: false,
    start: (context) => stepper(tableau, context),
  };
}
