/**
 * Polynomials of one degree in each cell, as Legendre modes, and the linear maps of Zefzouf (2022),
 * §4.3.3, between them and their values at Gauss's points.
 */
import { block, type Blocks, compose } from "../../../numerics/blocks.ts";
import { gauss, legendre as P, type Quadrature } from "../../../numerics/legendre.ts";

export interface Element extends Quadrature {
  /** The number of modes. */
  readonly size: number;
  /** From modes to the values at the points, at the two ends, and at the centre. */
  readonly values: Blocks;
  readonly ends: Blocks;
  readonly centre: Blocks;
  /** From modes to derivatives at the points: within the cell alone, then ∇, Δ and ∇Δ. */
  readonly slopes: Blocks;
  readonly first: Blocks;
  readonly second: Blocks;
  readonly third: Blocks;
  /** From values at the points to the nearest modes. */
  readonly projection: Blocks;
  /** To the rates of the modes: from a flux at the points, at the east face and at the west. */
  readonly volume: Blocks;
  readonly eastFace: Blocks;
  readonly westFace: Blocks;
  /**
   * From modes to their rates under a penalty on the jumps of the slope. The highest decays at 1.
   */
  readonly smoothing: Blocks;
}

export function quadratureOf(degree: number): Quadrature {
  return gauss(degree + 2);
}

/** `penalty` is the ξ of the Laplacian Δ. */
export function elementOf(degree: number, dx: number, penalty: number): Element {
  const { points, weights } = quadratureOf(degree);
  const [size, count] = [degree + 1, points.length];
  /** A derivative of mode m along x. */
  const D = (m: number, at: number, order = 0): number => P(m, at, order) * (2 / dx) ** order;
  const inverseMass = (m: number): number => (2 * m + 1) / dx;
  const inside = (order: number): Blocks => {
    return block(size, size, (m, n) => {
      const terms = points.map((at, p) => weights[p] * D(n, at, order) * P(m, at));
      return (2 * m + 1) * terms.reduce((sum, term) => sum + term);
    });
  };
  /** What the jumps of a derivative, outside less inside, add at both ends: −1 west and 1 east. */
  const jumps = (order: number, test: (m: number, end: number) => number): Blocks => {
    return [-1, 1].flatMap((end) => [
      ...block(size, size, (m, n) => inverseMass(m) * test(m, end) * D(n, -end, order), end),
      ...block(size, size, (m, n) => -inverseMass(m) * test(m, end) * D(n, end, order)),
    ]);
  };
  const half = (m: number, end: number): number => end * P(m, end) / 2;
  const gradient = [...inside(1), ...jumps(0, half)];
  // The symmetric interior-penalty form, integrated by parts once more.
  const laplacian = [
    ...inside(2),
    ...jumps(1, half),
    ...jumps(0, (m, end) => penalty / dx * P(m, end) - end * D(m, end, 1) / 2),
  ];
  const values = block(count, size, (p, m) => P(m, points[p]));
  const first = compose(values, gradient);
  const nu = dx ** 3 / ((2 * degree + 1) * (2 * degree * size) ** 2);
  const identity = block(size, size, (m, n) => m === n ? 1 : 0);
  return {
    points,
    weights,
    size,
    values,
    ends: block(2, size, (end, m) => P(m, 2 * end - 1)),
    centre: block(1, size, (_, m) => P(m, 0)),
    slopes: block(count, size, (p, m) => D(m, points[p], 1)),
    first,
    second: compose(values, laplacian),
    third: compose(first, laplacian),
    projection: block(size, count, (m, p) => (2 * m + 1) * weights[p] * P(m, points[p])),
    volume: block(size, count, (m, p) => (2 * m + 1) * weights[p] * D(m, points[p], 1)),
    eastFace: block(size, 1, (m) => -inverseMass(m)),
    westFace: block(size, 1, (m) => inverseMass(m) * P(m, -1), -1),
    smoothing: compose(identity, jumps(1, (m, end) => nu * D(m, end, 1))),
  };
}
