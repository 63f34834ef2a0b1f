/**
 * One real field on a periodic domain, as in KdV, BBM and KP:
 *
 *     I·u_t + (f(u) + P·u)_x = 0
 *
 * I and P are symmetric operators, and a small wave has ω = k·P/I. The equation conserves the mass
 * ∫u, the momentum ½∫u·Iu and the energy ∫(F(u) + ½u·Pu), where F′ = f. Galerkin's method keeps all
 * three: Ranocha and Ketcheson (2025), section 2.
 */
import type { Grid } from "../../core/grid.ts";
import {
  type Basis,
  imaginary,
  integral,
  parseval,
  realBasis,
} from "../../numerics/fourier/basis.ts";
import { diagonal, type System } from "../../numerics/time/system.ts";
import { scale, type Vector } from "../../numerics/vectors.ts";
import { burgers, type Characteristics, steepening } from "./burgers.ts";
import { convection, evaluate, type Polynomial } from "./convection.ts";

export interface Law {
  /**
   * ω of a small wave, for the wavenumbers k along x and l along y. The function is odd, and k is
   * never 0.
   */
  frequency(k: number, l: number): number;
  /** f, by its coefficients of 1, u, u², and so on. */
  readonly flux: Polynomial;
  /** The symbol of I: 1 by default. */
  inertia?(k: number): number;
  /** −1 where the literature takes the energy with the other sign. */
  readonly energySign?: 1 | -1;
}

export interface Discretisation {
  readonly galerkin?: boolean;
  /** The share of the conservative form in the nonlinear term: 1 by default. */
  readonly theta?: number;
  /** The symbol of a difference that stands for ∂x, over i. */
  derivative?(k: number): number;
  /** The frequency that the scheme gives a mode, if not the true one. */
  frequency?(k: number): number;
  readonly characteristics?: Characteristics;
  /** In 2D, whether the initial condition keeps the modes that the equation does not allow. */
  readonly keepsStrayModes?: boolean;
}

function invariantsOf(
  { frequency, flux, energySign = 1 }: Law,
  basis: Basis,
  inertia: Vector,
): Pick<System, "invariants" | "projections"> {
  const { k, kOdd, l, measure } = basis;
  // P of the mean is its limit for long waves.
  const P = (m: number): number => {
    if (m === 0) return frequency(1e-30, 0) / 1e-30;
    return kOdd[m] === 0 ? 0 : frequency(k[m], l[m]) * inertia[m] / k[m];
  };
  const momentum = parseval(basis, (m) => inertia[m] / 2);
  const ofWaves = parseval(basis, (m) => m === 0 ? 0 : inertia[m] / 2);
  const quadratic = parseval(basis, (m) => P(m) / 2);
  const F = [0, ...flux.map((a, p) => a / (p + 1))];
  const [u, density] = [new Float64Array(basis.pointCount), new Float64Array(basis.pointCount)];
  const potential = (y: Vector): number => {
    basis.points.inverse(u, y);
    evaluate(density, F, u);
    return integral(basis, density);
  };
  return {
    invariants: {
      mass: { value: (y) => measure * y[0], degree: 1 },
      momentum: { value: momentum, degree: 2 },
      energy: {
        value: (y) => energySign * (potential(y) + quadratic(y)),
        size: (y) => Math.abs(potential(y)) + Math.abs(quadratic(y)),
      },
    },
    projections: {
      // Eq. 3.5: all modes but the mean are scaled.
      momentum(y, targets) {
        const mean = y[0];
        const wanted = targets.momentum - measure * inertia[0] * mean * mean / 2;
        const factor = Math.sqrt(wanted / ofWaves(y));
        if (Number.isFinite(factor)) scale(y, factor);
        y[0] = mean;
      },
    },
  };
}

export function scalarSystem(law: Law, grid: Grid, choice: Discretisation = {}): System {
  const { theta = 1, derivative = (k) => k, frequency = law.frequency, characteristics } = choice;
  const basis = realBasis(grid, choice.galerkin ? law.flux.length - 1 : undefined);
  const inertia = basis.k.map((k) => law.inertia?.(k) ?? 1);
  const k = basis.kOdd.map((k) => derivative(k));
  const { values, ...nonlinear } = convection(basis, { flux: law.flux, theta, k, inertia });
  const symbol = imaginary(basis.kOdd.map((k, m) => k === 0 ? 0 : -frequency(k, basis.l[m])));

  // In 2D, a mode with k = 0 and l ≠ 0 would have an infinite frequency.
  const stray = [...k.keys()].filter((m) => grid.y && m > 0 && k[m] === 0);
  const constrain = (y: Vector): void => {
    for (const m of stray) y[2 * m] = y[2 * m + 1] = 0;
  };
  const carry = characteristics && burgers(grid, 2 * law.flux[2], characteristics);
  const carried = new Float64Array(carry ? values.length : 0);

  return {
    size: 2 * basis.count,
    ...nonlinear,
    ...diagonal(symbol),
    ...invariantsOf(law, basis, inertia),
    weights: symbol.map((_, j) => basis.weights[j >> 1] * inertia[j >> 1]),
    constrain,
    encode(y, { u }) {
      basis.nodes.forward(y, u);
      if (!choice.keepsStrayModes) constrain(y);
    },
    decode: ({ u }, y) => basis.nodes.inverse(u, y),
    steepening: () => steepening(grid, 2 * law.flux[2], values),
    flow: carry && ((out, h) => {
      const problemText = carry(carried, values, h);
      basis.points.forward(out, carried);
      return problemText;
    }),
  };
}
