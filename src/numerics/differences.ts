/**
 * Periodic summation-by-parts operators of any order, with the mass matrix Δx·I. A central first
 * derivative is skew, and an upwind pair has D₋ = −D₊ᵀ. All are circulant, so they act by their
 * symbols.
 */

export interface Stencil {
  /** The offset of the first weight. */
  readonly first: number;
  /** For Δx = 1. */
  readonly weights: readonly number[];
  readonly derivative: number;
}

/** The derivative at 0 of the polynomial through the offsets `first` to `last`. */
export function stencil(derivative: number, first: number, last: number): Stencil {
  const offsets = Array.from({ length: last - first + 1 }, (_, n) => first + n);
  const weights = offsets.map((node) => {
    // The derivatives at 0 of Lagrange's polynomial, factor by factor, by Leibniz's rule.
    let values = Array.from({ length: derivative + 1 }, (_, d): number => d === 0 ? 1 : 0);
    for (const other of offsets.filter((other) => other !== node)) {
      values = values.map((value, d, old) =>
        (d * (old[d - 1] ?? 0) - other * value) / (node - other)
      );
    }
    return values[derivative];
  });
  return { first, weights, derivative };
}

/** On the offsets −reach to reach. The first derivative has the order 2·reach, the third 2 less. */
export function central(derivative: number, reach: number): Stencil {
  return stencil(derivative, -reach, reach);
}

/** D₊ of a given order. */
export function upwind(order: number): Stencil {
  const behind = (order - 1) >> 1;
  return stencil(1, -behind, order - behind);
}

/** What a stencil multiplies e^(ikx) by, as [real, imaginary]. */
export function symbolOf(
  { first, weights, derivative }: Stencil,
  k: number,
  dx: number,
): [number, number] {
  const sum = (wave: (angle: number) => number): number => {
    return weights.reduce((sum, weight, n) => sum + weight * wave((first + n) * k * dx), 0);
  };
  // The weights add up to 0, so cos may lose its 1, and long waves keep their digits.
  return [
    sum((angle) => -2 * Math.sin(angle / 2) ** 2) / dx ** derivative,
    sum(Math.sin) / dx ** derivative,
  ];
}
