/**
 * Jacobi's elliptic functions, by the arithmetic-geometric mean: Abramowitz and Stegun (1964), 16.4
 * and 17.6.
 */

export interface EllipticFunctions {
  /** The complete integrals of the first and the second kind. */
  readonly K: number;
  readonly E: number;
  /** Jacobi's dn²(x | m). */
  dnSquared(x: number): number;
}

/** For the parameter m, the square of the modulus, with 0 ≤ m < 1. */
export function ellipticFunctions(m: number): EllipticFunctions {
  const levels: { a: number; c: number }[] = [];
  let [a, b, c] = [1, Math.sqrt(1 - m), Math.sqrt(m)];
  while (c > 1e-15 * a) {
    [a, b, c] = [(a + b) / 2, Math.sqrt(a * b), (a - b) / 2];
    levels.push({ a, c });
  }
  const K = Math.PI / (2 * a);
  const E = K * (1 - levels.reduce((sum, { c }, n) => sum + 2 ** n * c * c, m / 2));
  const dnSquared = (x: number): number => {
    const amplitude = levels.reduceRight(
      (phi, { a, c }) => (phi + Math.asin(c / a * Math.sin(phi))) / 2,
      2 ** levels.length * a * x,
    );
    return 1 - m * Math.sin(amplitude) ** 2;
  };
  return { K, E, dnSquared };
}
