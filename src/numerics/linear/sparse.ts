/**
 * Sparse matrices S with a fixed pattern, and the systems (D + SᵀWS)x = r, with D and W diagonal.
 */
import { add, combine, dot, type Vector, vectors } from "../vectors.ts";
import { SymmetricBand } from "./symmetric-band.ts";

/** Row r holds the entries from `starts[r]` up to `starts[r + 1]`. A column may come twice. */
export interface Sparse {
  readonly width: number;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Vector;
}

/** out = S·x */
export function product(out: Vector, { starts, columns, values }: Sparse, x: Vector): void {
  for (let row = 0, e = 0; row < out.length; row++) {
    let sum = 0;
    for (const end = starts[row + 1]; e < end; e++) sum += values[e] * x[columns[e]];
    out[row] = sum;
  }
}

/** out = Sᵀ·W·y */
export function transposedProduct(out: Vector, S: Sparse, y: Vector, W?: Vector): void {
  const { starts, columns, values } = S;
  out.fill(0);
  for (let row = 0, e = 0; row < y.length; row++) {
    const factor = W ? W[row] * y[row] : y[row];
    for (const end = starts[row + 1]; e < end; e++) out[columns[e]] += values[e] * factor;
  }
}

/** Sᵀ, and a pass that brings its values up to date. */
export function transposed(S: Sparse): [Sparse, () => void] {
  const height = S.starts.length - 1;
  const starts = new Int32Array(S.width + 1);
  for (const column of S.columns) starts[column + 1]++;
  for (let column = 0; column < S.width; column++) starts[column + 1] += starts[column];
  const [next, columns, sources] = [starts.slice(), S.columns.slice(), S.columns.slice()];
  for (let row = 0, e = 0; row < height; row++) {
    for (; e < S.starts[row + 1]; e++) {
      const place = next[S.columns[e]]++;
      columns[place] = row;
      sources[place] = e;
    }
  }
  const values = S.values.slice();
  const refresh = (): void => {
    for (let e = 0; e < values.length; e++) values[e] = S.values[sources[e]];
  };
  return [{ width: height, starts, columns, values }, refresh];
}

/** Replaces the right side x by the solution, and says whether it found one. */
export type NormalSolver = (x: Vector, D: Vector, W: Vector) => boolean;

/** How far apart two columns of one row can lie. */
function reachOf({ width, starts, columns }: Sparse, isRing: boolean): number {
  let reach = 0;
  for (let row = 0; row + 1 < starts.length; row++) {
    for (let e = starts[row]; e < starts[row + 1]; e++) {
      for (let f = starts[row]; f < e; f++) {
        const gap = Math.abs(columns[e] - columns[f]);
        reach = Math.max(reach, isRing ? Math.min(gap, width - gap) : gap);
      }
    }
  }
  return reach;
}

function assemble(band: SymmetricBand, S: Sparse, D: Vector, W: Vector): void {
  const { starts, columns, values } = S;
  band.clear();
  for (let j = 0; j < D.length; j++) band.add(j, j, D[j]);
  for (let row = 0; row < W.length; row++) {
    const first = starts[row];
    for (let e = first, end = starts[row + 1]; e < end; e++) {
      const column = columns[e];
      const factor = W[row] * values[e];
      band.add(column, column, factor * values[e]);
      for (let f = first; f < e; f++) {
        band.add(column, columns[f], (column === columns[f] ? 2 : 1) * factor * values[f]);
      }
    }
  }
}

/** A direct solver, for a matrix whose rows each couple a few neighbouring cells of a 1D grid. */
export function direct(S: Sparse, isRing: boolean): NormalSolver {
  const band = new SymmetricBand(S.width, reachOf(S, isRing), isRing);
  return (x, D, W) => {
    assemble(band, S, D, W);
    if (band.factor() >= 0) return false;
    band.solve(x);
    return true;
  };
}

/** The residual at which the iteration stops, as a share of the right side. */
const TOLERANCE = 1e-10;

/** Conjugate gradients, with the diagonal as preconditioner. */
export function iterative(S: Sparse): NormalSolver {
  const [diagonal, r, z, p, Ap] = vectors(5, S.width);
  const Sp = new Float64Array(S.starts.length - 1);
  const precondition = (): number => {
    for (let j = 0; j < z.length; j++) z[j] = r[j] / diagonal[j];
    return dot(r, z);
  };
  return (x, D, W) => {
    diagonal.set(D);
    for (let row = 0, e = 0; row < W.length; row++) {
      for (; e < S.starts[row + 1]; e++) diagonal[S.columns[e]] += W[row] * S.values[e] ** 2;
    }
    r.set(x);
    x.fill(0);
    let size = precondition();
    const goal = TOLERANCE ** 2 * size;
    p.set(z);
    for (let sweep = 0; size > goal && sweep < 10 * x.length; sweep++) {
      product(Sp, S, p);
      transposedProduct(Ap, S, Sp, W);
      for (let j = 0; j < p.length; j++) Ap[j] += D[j] * p[j];
      const length = size / dot(p, Ap);
      add(x, length, p);
      add(r, -length, Ap);
      const previous = size;
      size = precondition();
      combine(p, 1, z, size / previous, p);
    }
    return size <= goal;
  };
}
