/**
 * The Fourier modes of a periodic grid, and the points on which their products are formed.
 *
 * Collocation forms them on the nodes. Galerkin's method keeps the modes |m| ≤ K = ⌊N/2⌋, each a
 * full unknown, and takes at least (d + 1)K + 1 points, on which a product of d factors has no
 * aliasing (Ranocha and Ketcheson 2025, section 2).
 */
import { type Grid, sizeOf } from "../../core/grid.ts";
import { complex, multiply, total, type Vector } from "../vectors.ts";
import {
  complexTransform,
  planeTransform,
  powerOfTwoFrom,
  realTransform,
  type Transform,
} from "./transform.ts";

export interface Basis {
  readonly count: number;
  /** The wavenumbers of each mode, along x and along y. */
  readonly k: Vector;
  readonly l: Vector;
  /** The wavenumbers for an odd derivative, which are 0 at the Nyquist mode of collocation. */
  readonly kOdd: Vector;
  readonly lOdd: Vector;
  /** ∫|u|² = Σ weights·|c|² */
  readonly weights: Vector;
  /** The length of the domain, or its area. */
  readonly measure: number;
  readonly nodes: Transform;
  readonly points: Transform;
  readonly pointCount: number;
}

/** The signed number of the mode at an index, when the negative ones follow the others. */
function signed(index: number, count: number): number {
  return 2 * index < count ? index : index - count;
}

/** The basis for real fields. A `degree` asks for Galerkin's products of so many factors, in 1D. */
export function realBasis(grid: Grid, degree?: number): Basis {
  const [n, rows] = [grid.x.length, grid.y?.length ?? 1];
  const [length, width] = [n * grid.dx, rows * (grid.dy ?? 1)];
  const K = n >> 1;
  const each = (at: (m: number, row: number) => number): Vector => {
    return new Float64Array((K + 1) * rows).map((_, j) => at(Math.floor(j / rows), j % rows));
  };
  const isNyquist = (m: number): boolean => !degree && 2 * m === n;
  const k = (m: number): number => 2 * Math.PI * m / length;
  const l = (row: number): number => 2 * Math.PI * signed(row, rows) / width;
  const line = realTransform(n);
  const nodes = grid.y ? planeTransform(line, K + 1, rows) : line;
  const basis = {
    count: (K + 1) * rows,
    k: each(k),
    l: each((_, row) => l(row)),
    kOdd: each((m) => isNyquist(m) ? 0 : k(m)),
    lOdd: each((_, row) => 2 * row === rows ? 0 : l(row)),
    weights: each((m) => (m === 0 || isNyquist(m) ? 1 : 2) * length * width),
    measure: length * width,
  };
  if (!degree) return { ...basis, nodes, points: nodes, pointCount: sizeOf(grid) };

  const pointCount = powerOfTwoFrom((degree + 1) * K + 1);
  const fine = realTransform(pointCount);
  const [padded, whole] = [new Float64Array(pointCount + 2), new Float64Array(pointCount + 2)];
  const kept = whole.subarray(0, 2 * K + 2);
  // On an even number of nodes, the modes K and −K look alike.
  const copies = n % 2 === 0 ? 2 : 1;
  return {
    ...basis,
    pointCount,
    nodes: {
      forward(c, values) {
        nodes.forward(c, values);
        c[2 * K] /= copies;
      },
      inverse(values, c) {
        kept.set(c);
        kept[2 * K] *= copies;
        nodes.inverse(values, kept);
      },
    },
    points: {
      forward(c, values) {
        fine.forward(whole, values);
        c.set(kept);
      },
      inverse(values, c) {
        padded.set(c);
        fine.inverse(values, padded);
      },
    },
  };
}

/**
 * The transform between the modes −K to K and n complex values. Where two modes look alike, each
 * has half.
 */
function truncated(K: number, n: number): Transform {
  const whole = complexTransform(n);
  const spectrum = new Float64Array(2 * n);
  const places = Int32Array.from(
    { length: 2 * K + 1 },
    (_, m) => 2 * (m > K ? m - 2 * K - 1 + n : m),
  );
  return {
    forward(c, values) {
      whole.forward(spectrum, values);
      if (n === 2 * K) {
        spectrum[n] /= 2;
        spectrum[n + 1] /= 2;
      }
      for (let m = 0; m < places.length; m++) {
        c[2 * m] = spectrum[places[m]];
        c[2 * m + 1] = spectrum[places[m] + 1];
      }
    },
    inverse(values, c) {
      spectrum.fill(0);
      for (let m = 0; m < places.length; m++) {
        spectrum[places[m]] += c[2 * m];
        spectrum[places[m] + 1] += c[2 * m + 1];
      }
      whole.inverse(values, spectrum);
    },
  };
}

/** The basis for a complex field, in 1D. */
export function complexBasis({ x: { length: n }, dx }: Grid, degree?: number): Basis {
  const K = n >> 1;
  const count = degree ? 2 * K + 1 : n;
  const pointCount = degree ? powerOfTwoFrom((degree + 1) * K + 1) : n;
  const k = new Float64Array(count).map((_, m) => 2 * Math.PI * signed(m, count) / (n * dx));
  const nodes = degree ? truncated(K, n) : complexTransform(n);
  const l = new Float64Array(count);
  return {
    count,
    k,
    l,
    kOdd: k.map((value, m) => 2 * m === count ? 0 : value),
    lOdd: l,
    weights: k.map(() => n * dx),
    measure: n * dx,
    nodes,
    points: degree ? truncated(K, pointCount) : nodes,
    pointCount,
  };
}

/** The symbol i·k, of a first derivative. */
export function imaginary(k: Vector): Vector {
  return complex(k.length, (m) => [0, k[m]]);
}

/** The form Σ weights·factor·|c|², which is ∫ū·Au for the operator A with that factor as symbol. */
export function parseval(
  { count, weights }: Basis,
  factor: (m: number) => number,
): (c: Vector) => number {
  const scaled = weights.map((weight, m) => weight * factor(m));
  const terms = new Float64Array(count);
  return (c) => {
    for (let m = 0; m < count; m++) {
      terms[m] = scaled[m] * (c[2 * m] * c[2 * m] + c[2 * m + 1] * c[2 * m + 1]);
    }
    return total(terms);
  };
}

/** The integral of a function from its values at the points. */
export function integral({ measure, pointCount }: Basis, values: Vector): number {
  return total(values) * measure / pointCount;
}

/**
 * The derivative along x of a real field: exact, or by a difference whose symbol over i is given.
 */
export function differentiated(u: Vector, grid: Grid, symbol = (k: number): number => k): Vector {
  const { nodes, kOdd, count } = realBasis(grid);
  const [modes, result] = [new Float64Array(2 * count), new Float64Array(u.length)];
  nodes.forward(modes, u);
  multiply(modes, imaginary(kOdd.map((k) => symbol(k))), modes);
  nodes.inverse(result, modes);
  return result;
}
