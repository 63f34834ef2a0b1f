/** Banded systems that need not be symmetric or diagonally dominant: LU with partial pivoting. */
import type { Vector } from "../vectors.ts";

export interface Matrix {
  clear(): void;
  add(row: number, column: number, value: number): void;
  /** Replaces the matrix by its factors. */
  factor(): void;
  /** Replaces a right side by the solution. */
  solve(x: Vector): void;
}

/**
 * A banded matrix with entries up to `reach` from the diagonal. Pivoting may fill as many again on
 * the right.
 */
export function banded(size: number, reach: number): Matrix {
  const entries = new Float64Array(size * (3 * reach + 1));
  const pivots = new Int32Array(size);
  /** The last column in use in each row. */
  const ends = new Int32Array(size);
  const origin = (row: number): number => row * 3 * reach + reach;
  const lastRow = (k: number): number => Math.min(k + reach, size - 1);

  const exchange = (k: number, other: number): void => {
    const [a, b] = [origin(k), origin(other)];
    const end = ends[k];
    for (let column = k; column <= Math.max(end, ends[other]); column++) {
      const value = entries[a + column];
      entries[a + column] = entries[b + column];
      entries[b + column] = value;
    }
    ends[k] = ends[other];
    ends[other] = end;
  };

  return {
    clear() {
      entries.fill(0);
      ends.fill(0);
    },
    add(row, column, value) {
      entries[origin(row) + column] += value;
      ends[row] = Math.max(ends[row], column);
    },
    factor() {
      for (let k = 0; k < size; k++) {
        let pivot = k;
        for (let row = k + 1; row <= lastRow(k); row++) {
          if (Math.abs(entries[origin(row) + k]) > Math.abs(entries[origin(pivot) + k])) {
            pivot = row;
          }
        }
        pivots[k] = pivot;
        if (pivot !== k) exchange(k, pivot);
        const top = origin(k);
        const end = ends[k];
        for (let row = k + 1; row <= lastRow(k); row++) {
          const at = origin(row);
          const factor = entries[at + k] /= entries[top + k];
          if (factor === 0) continue;
          for (let column = k + 1; column <= end; column++) {
            entries[at + column] -= factor * entries[top + column];
          }
          ends[row] = Math.max(ends[row], end);
        }
      }
    },
    solve(x) {
      for (let k = 0; k < size; k++) {
        const value = x[pivots[k]];
        x[pivots[k]] = x[k];
        x[k] = value;
        for (let row = k + 1; row <= lastRow(k); row++) x[row] -= entries[origin(row) + k] * value;
      }
      for (let k = size - 1; k >= 0; k--) {
        const at = origin(k);
        let sum = x[k];
        for (let column = k + 1; column <= ends[k]; column++) {
          sum -= entries[at + column] * x[column];
        }
        x[k] = sum / entries[at + k];
      }
    },
  };
}

/**
 * A banded matrix on a periodic grid, whose columns wrap round. The order 0, N − 1, 1, N − 2, …
 * makes it an ordinary band of twice the reach.
 */
export function cyclicBanded(size: number, reach: number): Matrix {
  const band = banded(size, 2 * reach);
  const places = Int32Array.from({ length: size }, (_, j) => Math.min(2 * j, 2 * (size - j) - 1));
  const folded = new Float64Array(size);
  return {
    ...band,
    add: (row, column, value) => band.add(places[row], places[(column + size) % size], value),
    solve(x) {
      for (let j = 0; j < size; j++) folded[places[j]] = x[j];
      band.solve(folded);
      for (let j = 0; j < size; j++) x[j] = folded[places[j]];
    },
  };
}
