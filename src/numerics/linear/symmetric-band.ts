/** Symmetric positive definite band systems, by the factors L·D·Lᵀ. */
import type { Vector } from "../vectors.ts";

/**
 * Rounds a tiny value to 0. A solution decays away from its source, and would end in subnormal
 * numbers, which are slow.
 */
function flushed(value: number): number {
  return Math.abs(value) < 1e-100 ? 0 : value;
}

/**
 * A symmetric matrix with entries up to `reach` from the diagonal. On a periodic grid they wrap
 * round, and the order 0, N − 1, 1, N − 2, … makes an ordinary band of twice the reach.
 */
export class SymmetricBand {
  readonly #width: number;
  readonly #entries: Vector;
  readonly #places: Int32Array;
  readonly #work: Vector;

  constructor(readonly size: number, reach: number, isRing = false) {
    const folded = (j: number): number => Math.min(2 * j, 2 * (size - j) - 1);
    this.#width = isRing ? 2 * reach : reach;
    this.#entries = new Float64Array(size * (this.#width + 1));
    this.#places = new Int32Array(size).map((_, j) => isRing ? folded(j) : j);
    this.#work = new Float64Array(size);
  }

  clear(): void {
    this.#entries.fill(0);
  }

  /** Adds to an entry, which stands for its mirror image too. */
  add(row: number, column: number, value: number): void {
    const i = this.#places[row];
    const j = this.#places[column];
    this.#entries[(Math.max(i, j) + 1) * this.#width + Math.min(i, j)] += value;
  }

  /** Replaces the matrix by L and 1/D. Gives the first row whose pivot is not positive, or −1. */
  factor(): number {
    const a = this.#entries;
    const width = this.#width;
    for (let i = 0; i < this.size; i++) {
      const row = (i + 1) * width;
      const first = Math.max(i - width, 0);
      for (let j = first + 1; j < i; j++) {
        const other = (j + 1) * width;
        let sum = a[row + j];
        for (let k = first; k < j; k++) sum -= a[row + k] * a[other + k];
        a[row + j] = sum;
      }
      let pivot = a[row + i];
      for (let j = first; j < i; j++) {
        const multiplier = flushed(a[row + j] * a[(j + 1) * width + j]);
        pivot -= multiplier * a[row + j];
        a[row + j] = multiplier;
      }
      if (!(pivot > 0)) return this.#places.indexOf(i);
      a[row + i] = 1 / pivot;
    }
    return -1;
  }

  /** Replaces a right side by the solution. */
  solve(x: Vector): void {
    const { size } = this;
    const a = this.#entries;
    const width = this.#width;
    const places = this.#places;
    const y = this.#work;
    for (let j = 0; j < size; j++) y[places[j]] = x[j];
    for (let i = 0; i < size; i++) {
      const row = (i + 1) * width;
      let sum = y[i];
      for (let j = Math.max(i - width, 0); j < i; j++) sum -= a[row + j] * y[j];
      y[i] = flushed(sum);
    }
    for (let i = size - 1; i >= 0; i--) {
      let sum = y[i] * a[(i + 1) * width + i];
      for (let j = Math.min(i + width, size - 1); j > i; j--) sum -= a[(j + 1) * width + i] * y[j];
      y[i] = flushed(sum);
    }
    for (let j = 0; j < size; j++) x[j] = y[places[j]];
  }
}
