/** Legendre's polynomials on [−1, 1], and Gauss's quadrature. */

/** Pₘ(x), or a derivative of it, by Bonnet's recurrence. */
export function legendre(m: number, x: number, derivative = 0): number {
  if (m <= 0) return m === 0 && derivative === 0 ? 1 : 0;
  const lower = derivative === 0 ? 0 : derivative * legendre(m - 1, x, derivative - 1);
  const product = x * legendre(m - 1, x, derivative) + lower;
  return ((2 * m - 1) * product - (m - 1) * legendre(m - 2, x, derivative)) / m;
}

export interface Quadrature {
  readonly points: readonly number[];
  /** The weights add up to 1, so a sum is a mean. */
  readonly weights: readonly number[];
}

/** Gauss's quadrature, which is exact up to the degree 2·count − 1. */
export function gauss(count: number): Quadrature {
  const points = Array.from({ length: count }, (_, n) => {
    let x = -Math.cos(Math.PI * (n + 0.75) / (count + 0.5));
    for (let sweep = 0; sweep < 8; sweep++) x -= legendre(count, x) / legendre(count, x, 1);
    return x;
  });
  return { points, weights: points.map((x) => 1 / ((1 - x * x) * legendre(count, x, 1) ** 2)) };
}
