/**
 * Symmetric positive definite bands of up to five entries a side, by A = LDLᵀ. With its loops
 * written out, this solver is several times as fast as `SymmetricBand`, which takes any width.
 */
import { add, type Vector, vectors } from "../vectors.ts";
import { banded } from "./pivoted-band.ts";

/** `bands[k][j]` is A[j][j − k]. There are 4 or 6 bands, and at least 5 spare rows at each end. */
export type Bands = readonly Vector[];

/**
 * The two passes of the elimination. Each works in place on the rows from `from` up to `to`, whose
 * neighbours must be zero.
 */
interface Elimination {
  /** Leaves 1/D in the first band, and L in the others. */
  factor(bands: Bands, from: number, to: number): void;
  substitute(bands: Bands, x: Vector, from: number, to: number): void;
}

const NARROW: Elimination = {
  factor([d, l1, l2, l3], from, to) {
    let inverse = 0;
    for (let j = from; j < to; j++) {
      const w3 = l3[j];
      const w2 = l2[j] - w3 * l1[j - 2];
      const w1 = l1[j] - w3 * l2[j - 1] - w2 * l1[j - 1];
      const m3 = l3[j] = w3 * d[j - 3];
      const m2 = l2[j] = w2 * d[j - 2];
      l1[j] = w1 * inverse;
      inverse = d[j] = 1 / (d[j] - w3 * m3 - w2 * m2 - w1 * w1 * inverse);
    }
  },
  substitute([d, l1, l2, l3], x, from, to) {
    for (let j = from, x1 = 0, x2 = 0, x3 = 0; j < to; j++) {
      const value = x[j] - l3[j] * x3 - l2[j] * x2 - l1[j] * x1;
      x3 = x2;
      x2 = x1;
      x1 = x[j] = value;
    }
    for (let j = to - 1, x1 = 0, x2 = 0, x3 = 0; j >= from; j--) {
      const value = x[j] * d[j] - l3[j + 3] * x3 - l2[j + 2] * x2 - l1[j + 1] * x1;
      x3 = x2;
      x2 = x1;
      x1 = x[j] = value;
    }
  },
};

const WIDE: Elimination = {
  factor([d, l1, l2, l3, l4, l5], from, to) {
    let inverse = 0;
    for (let j = from; j < to; j++) {
      const w5 = l5[j];
      const w4 = l4[j] - w5 * l1[j - 4];
      const w3 = l3[j] - w5 * l2[j - 3] - w4 * l1[j - 3];
      const w2 = l2[j] - w5 * l3[j - 2] - w4 * l2[j - 2] - w3 * l1[j - 2];
      const w1 = l1[j] - w5 * l4[j - 1] - w4 * l3[j - 1] - w3 * l2[j - 1] - w2 * l1[j - 1];
      const m5 = l5[j] = w5 * d[j - 5];
      const m4 = l4[j] = w4 * d[j - 4];
      const m3 = l3[j] = w3 * d[j - 3];
      const m2 = l2[j] = w2 * d[j - 2];
      l1[j] = w1 * inverse;
      inverse = d[j] = 1 / (d[j] - w5 * m5 - w4 * m4 - w3 * m3 - w2 * m2 - w1 * w1 * inverse);
    }
  },
  substitute([d, l1, l2, l3, l4, l5], x, from, to) {
    for (let j = from, x1 = 0; j < to; j++) {
      const far = l5[j] * x[j - 5] + l4[j] * x[j - 4] + l3[j] * x[j - 3] + l2[j] * x[j - 2];
      x1 = x[j] = x[j] - far - l1[j] * x1;
    }
    for (let j = to - 1, x1 = 0; j >= from; j--) {
      const far = l5[j + 5] * x[j + 5] + l4[j + 4] * x[j + 4] + l3[j + 3] * x[j + 3];
      x1 = x[j] = x[j] * d[j] - (far + l2[j + 2] * x[j + 2]) - l1[j + 1] * x1;
    }
  },
};

/** Prepares the solve of some rows, in place of the right side x. It overwrites the bands. */
export function narrowBand(bands: Bands, x: Vector, from: number, to: number): () => void {
  const { factor, substitute } = bands.length > 4 ? WIDE : NARROW;
  return () => {
    for (let k = 0; k < bands.length; k++) bands[k].fill(0, 0, from + k);
    x.fill(0, 0, from).fill(0, to);
    factor(bands, from, to);
    substitute(bands, x, from, to);
  };
}

/**
 * The solve on a periodic grid, whose first rows reach round to its last. Those last p rows are a
 * border:
 *
 *     ⎡T  B⎤ ⎡y⎤   ⎡r⎤
 *     ⎣Bᵀ C⎦ ⎣z⎦ = ⎣s⎦,   (C − BᵀT⁻¹B)·z = s − BᵀT⁻¹r,   y = T⁻¹r − T⁻¹B·z
 */
export function narrowCyclic(bands: Bands, x: Vector, from: number, to: number): () => void {
  const { substitute } = bands.length > 4 ? WIDE : NARROW;
  const p = bands.length - 1;
  const border = to - p;
  const solveT = narrowBand(bands, x, from, border);
  const [B, inverseB] = [vectors(p, x.length), vectors(p, x.length)];
  const schur = banded(p, p);
  const z = new Float64Array(p);

  /** A column of B is zero but for its two ends. */
  const product = (column: Vector, y: Vector): number => {
    let sum = 0;
    for (let k = 0; k < p; k++) {
      sum += column[from + k] * y[from + k] + column[border - p + k] * y[border - p + k];
    }
    return sum;
  };
  const takeBorder = (n: number): void => {
    const row = border + n;
    z[n] = x[row];
    for (let k = n + 1; k <= p; k++) B[n][row - k] = bands[k][row];
    for (let k = p - n; k <= p; k++) B[n][from + n + k - p] = bands[k][from + n + k - p];
    for (let m = 0; m < p; m++) schur.add(n, m, bands[Math.abs(n - m)][border + Math.max(n, m)]);
  };

  return () => {
    schur.clear();
    for (let n = 0; n < p; n++) takeBorder(n);
    solveT();
    for (let n = 0; n < p; n++) {
      inverseB[n].set(B[n]);
      substitute(bands, inverseB[n], from, border);
      for (let m = 0; m < p; m++) schur.add(m, n, -product(B[m], inverseB[n]));
      z[n] -= product(B[n], x);
    }
    schur.factor();
    schur.solve(z);
    for (let n = 0; n < p; n++) add(x, -z[n], inverseB[n]);
    x.set(z, border);
  };
}
