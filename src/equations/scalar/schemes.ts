/** The schemes that suit any scalar law. */
import * as z from "zod";
import type { Conditions } from "../../core/conditions.ts";
import { type Equation, type InitialState, type Method, onNodes } from "../../core/equation.ts";
import { lines } from "../../numerics/time/method-of-lines.ts";
import type { System } from "../../numerics/time/system.ts";
import { type Discretisation, type Law, scalarSystem } from "./law.ts";

/** What a system with a diagonal linear part and a polynomial nonlinear term offers. */
export const SPECTRAL = ["symbol", "solve", "series"] as const;

export const INVARIANTS = ["mass", "momentum", "energy"];

/** The θ of the split form. */
export const SPLIT = 2 / 3;

export const CHARACTERISTICS = {
  degree: z.int().min(1).max(15).refine((d) => d % 2 === 1, "it must be odd, such as 3 or 9.")
    .default(3),
  iterations: z.int().min(1).max(1000).default(8),
};

export function spectral(
  law: Law,
  integrator: string,
  choice: Discretisation = {},
  cfl = 0.4,
): Method {
  const system = ({ grid }: Conditions): System => scalarSystem(law, grid, choice);
  return lines({ integrator, features: SPECTRAL, cfl, system });
}

/** Collocation, for speed, and Galerkin's method, for conservation. */
export function fourierSchemes(law: Law, cfl?: number): Record<string, Method> {
  return {
    "fourier": spectral(law, "etdrk4", {}, cfl),
    "fourier-galerkin": spectral(law, "ark-548", { galerkin: true }, cfl),
  };
}

/** An equation I·u_t + (f(u) + P·u)_x = 0, by its dispersion relation and its flux. */
export interface ScalarModel {
  /** How a case names the model. */
  readonly id: string;
  /** ω of a small wave of wavenumber k. It is odd in k. */
  frequency(k: number): number;
  /** f, by its coefficients of 1, u, u², and so on. */
  readonly flux: readonly number[];
  /** The symbol of I, such as 1 + k²: 1 by default. */
  inertia?(k: number): number;
  /** Exact solutions u(x, t), which a case can name as its `initial`. */
  readonly solutions?: Readonly<Record<string, (x: number, t: number) => number>>;
}

/** A model of your own, with our Fourier schemes, integrators, invariants and conservation. */
export function scalarModel({ id, solutions = {}, ...given }: ScalarModel): Equation {
  if (!Array.isArray(given.flux) || typeof given.frequency !== "function") {
    throw new TypeError("scalarModel() takes { id, frequency: (k) => ω, flux: [0, a₁, a₂, …] }.");
  }
  const law = { ...given, flux: [...given.flux, 0, 0, 0].slice(0, Math.max(given.flux.length, 3)) };
  const states = Object.entries(solutions).map(([name, u]): [string, InitialState] => {
    return [name, { options: {}, on: (grid) => onNodes(grid, ["u"], (x, _, t) => [u(x, t)]) }];
  });
  return {
    id,
    parameters: {},
    dimensions: [1],
    fields: ["u"],
    invariants: INVARIANTS,
    frequency: law.frequency,
    states: Object.fromEntries(states),
    schemes: fourierSchemes(law),
  };
}
