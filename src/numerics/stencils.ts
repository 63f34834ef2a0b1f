/** Helpers of kernels that take a whole field, so that a difference reads as D(h, i). */
import { kernel } from "../kernels/kernel.ts";

/** A linear combination of the values of a field about the cell i. */
export type Operator = (q: Float64Array, i: number) => number;

/**
 * The outermost term of a combination or, if their weights mirror each other, the outermost two.
 */
function outerTerm(first: number, weights: readonly number[]): [Operator, readonly number[]] {
  const [weight, last] = [weights[0], first + weights.length - 1];
  const mirror = weights.at(-1)! / weight;
  if (last > first && Math.abs(Math.abs(mirror) - 1) < 4 * Number.EPSILON) {
    const isEven = mirror > 0;
    const pair: Operator = (q, i) => {
      return weight * (isEven ? q[i + first] + q[i + last] : q[i + first] - q[i + last]);
    };
    return [kernel(pair, () => [weight, isEven, first, last]), weights.slice(1, -1)];
  }
  const single: Operator = (q, i) => weight * q[i + first];
  return [kernel(single, () => [weight, first]), weights.slice(1)];
}

/** Σ weights[n]·q[i + first + n]. A kernel has no loops, so each term calls the rest. */
export function combination(first: number, weights: readonly number[]): Operator {
  const [term, others] = outerTerm(first, weights);
  if (others.length === 0) return term;
  const rest = combination(first + 1, others);
  const sum: Operator = (q, i) => term(q, i) + rest(q, i);
  return kernel(sum, () => [term, rest]);
}

/** Δx·q_x, to second order. */
export function slope(q: Float64Array, i: number): number {
  return (q[i + 1] - q[i - 1]) / 2;
}

/** Δx²·q_xx, to second order. */
export function curvature(q: Float64Array, i: number): number {
  return (q[i + 1] - q[i]) - (q[i] - q[i - 1]);
}

/** Δx·q_x, to fourth order, along the axis whose cells are `step` apart. */
export function slope4(q: Float64Array, i: number, step: number): number {
  return (8 * (q[i + step] - q[i - step]) - (q[i + 2 * step] - q[i - 2 * step])) / 12;
}

/** Δx²·q_xx, to fourth order. */
export function curvature4(q: Float64Array, i: number): number {
  return (16 * (q[i + 1] + q[i - 1]) - (q[i + 2] + q[i - 2]) - 30 * q[i]) / 12;
}
