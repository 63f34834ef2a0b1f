/**
 * The flow of u_t + α·u·u_x = 0 along its characteristics, row by row: Einkemmer and Ostermann
 * (2015), eq. 6 and appendix A. It repeats v ← u(x − ατv) from v = u, always interpolating the old
 * u.
 */
import type { Grid } from "../../core/grid.ts";
import { wrapped } from "../../core/numbers.ts";
import { rounded } from "../../core/text.ts";
import type { Vector } from "../../numerics/vectors.ts";

export interface Characteristics {
  /** The degree of the Lagrange polynomial about the foot of a characteristic. It is odd. */
  readonly degree: number;
  readonly iterations: number;
}

/** |α|·max|u_x|, the inverse of the time in which the first characteristics cross. */
export function steepening({ x: { length: n }, dx }: Grid, alpha: number, u: Vector): number {
  let jump = 0;
  for (let j = 1; j < u.length; j++) {
    if (j % n > 0) jump = Math.max(jump, Math.abs(u[j] - u[j - 1]));
  }
  return Math.abs(alpha) * jump / dx;
}

/**
 * The flow over a time. It reports an error if characteristics cross within that time, since the
 * iteration then has no single answer.
 */
export function burgers(
  grid: Grid,
  alpha: number,
  { degree, iterations }: Characteristics,
): (out: Vector, u: Vector, tau: number) => string | void {
  const { x: { length: n }, dx } = grid;
  const behind = degree >> 1;
  // Newton's form on the nodes 0, 1, −1, 2, −2, … lets an iteration reuse the differences.
  const nodes = Int32Array.from({ length: degree + 1 }, (_, i) => i % 2 ? (i + 1) / 2 : -i / 2);
  const differences = new Float64Array(degree + 1);
  const row = new Float64Array(n + degree);

  const divide = (cell: number): void => {
    for (let i = 0; i <= degree; i++) differences[i] = row[cell + behind + nodes[i]];
    for (let level = 1; level <= degree; level++) {
      for (let i = degree; i >= level; i--) {
        differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - level]);
      }
    }
  };

  const valueAt = (j: number, courant: number): number => {
    let v = row[j + behind];
    let known = NaN;
    for (let sweep = 0; sweep < iterations; sweep++) {
      const whole = Math.floor(-courant * v);
      const s = -courant * v - whole;
      if (whole !== known) divide(wrapped(j + whole, n));
      known = whole;
      const last = v;
      v = differences[degree];
      for (let i = degree - 1; i >= 0; i--) v = v * (s - nodes[i]) + differences[i];
      if (v === last) break;
    }
    return v;
  };

  return (out, u, tau) => {
    const courant = alpha * tau / dx;
    const crossing = Math.abs(tau) * steepening(grid, alpha, u);
    if (crossing >= 1) {
      return `characteristics cross within a step, as α·τ·max|u_x| is ${rounded(crossing, 3)} ` +
        "and must stay below 1";
    }
    for (let first = 0; first < u.length; first += n) {
      for (let j = 0; j < row.length; j++) row[j] = u[first + (j + degree * n - behind) % n];
      for (let j = 0; j < n; j++) out[first + j] = valueAt(j, courant);
    }
  };
}
