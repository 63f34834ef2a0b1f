/**
 * A liquid with gas bubbles, by Iordanskii, Kogarko and van Wijngaarden, as in Tkachenko, Gavrilyuk
 * and Massoni (2022), eqs. 6, 7 and 24. Units are SI. With n bubbles of radius R to a unit of mass,
 * in a liquid of density ρ₁, and the mass of the gas left out:
 *
 *     ρ_t + (ρu)_x = 0,   (ρu)_t + (ρu² + p)_x = 0,   4πnR³/3 = 1/ρ − 1/ρ₁
 *     p = p₀(R₀/R)^(3γ) − ρ₁(RR̈ + 3Ṙ²/2)
 *
 * Eq. 6 has the other sign on the inertia, which would be ill-posed.
 */
import * as z from "zod";
import { type Fields, type Numbers, regionOf } from "../../core/backend.ts";
import { type Equation, type Method, method } from "../../core/equation.ts";
import { keys } from "../../core/keys.ts";
import { greatest, least } from "../../core/numbers.ts";
import type { Scheme, Solver } from "../../core/scheme.ts";
import { rounded } from "../../core/text.ts";
import { identity, kernel } from "../../kernels/kernel.ts";
import { hllc, rusanov } from "../../numerics/fluxes.ts";
import { kernelContext } from "../../numerics/kernel-context.ts";
import type { Context, Pieces } from "../../water/schemes/tkachenko/flux.ts";
import {
  imexStepping,
  needs,
  splitStepping,
  stepper,
  type Stepping,
} from "../../water/schemes/tkachenko/stepping.ts";
import { energy, MEDIUM } from "./medium.ts";

/** The properties of the mixture at rest. */
export interface Mixture {
  readonly liquidDensity: number;
  readonly pressure: number;
  readonly radius: number;
  /** The share of the volume that is gas. */
  readonly fraction: number;
  readonly gamma: number;
}

const gasLeft = kernel((i: number, { h: rho }: Fields, numbers: Numbers): number => {
  return Math.min(rho[i], numbers.liquidDensity - rho[i]);
});

function solver(run: Context, stepping: Stepping): Solver {
  const { memory, problem: { grid, initial }, reduce, scalars } = run;
  const margin = reduce("min", gasLeft);
  const check = (t: number): void => {
    if (margin() > 0) return;
    const cell = memory.values("h").findIndex((rho) => rho <= 0 || rho >= scalars.liquidDensity);
    const hint = "Weaken the wave, or raise domain.cells.";
    run.fail(t, "the density has left the range of a liquid with bubbles", cell, hint);
  };
  const integrals = Object.entries({
    mass: reduce("sum", identity, { rename: { q: "h" } }),
    momentum: reduce("sum", identity, { rename: { q: "hu" } }),
    energy: reduce("sum", energy),
  });
  return {
    ...stepper(run, stepping, { h: initial.rho, u: initial.u }, check),
    async observe() {
      const totals = integrals.map(([name, sum]) => [name, grid.dx * sum()]);
      const reads = ["h", "u"].map((name) => memory.read(name, regionOf(memory.layout)));
      const [rho, u] = await Promise.all(reads);
      return { fields: { rho, u }, diagnostics: Object.fromEntries(totals) };
    },
  };
}

/** λ/c₀². The extended system is then as near to this model as it is to Serre's by default. */
const STIFFNESS = 10;

export function bubblyLiquid(mixture: Mixture): Equation {
  const { liquidDensity, pressure, radius, fraction, gamma } = mixture;
  const density = (1 - fraction) * liquidDensity;
  const gasVolume = fraction / density;
  const beta = 3 * gasVolume * liquidDensity / radius ** 3;
  const constants = { liquidDensity, pressure, gamma, gasVolume, beta, eta0: 0.4 * radius ** 2.5 };
  const speedSquared = gamma * pressure / (fraction * density);
  const resonanceSquared = 3 * gamma * pressure / (liquidDensity * radius ** 2);

  const methodOf = (stepping: Stepping): Method =>
    method({
      options: {
        lambda: z.number().positive().default(Number((STIFFNESS * speedSquared).toPrecision(4))),
        flux: keys({ id: z.enum(["rusanov", "hllc"]) }).prefault({ id: "rusanov" }),
      },
      ends: ["periodic", "open"],
      prepare({ grid, initial: { rho } }, { options: { lambda, flux }, refuse }) {
        const [low, high] = [least(rho), greatest(rho)];
        if (low <= 0 || high >= liquidDensity) {
          refuse(
            `initial.rho runs from ${rounded(low)} to ${rounded(high)} kg/m³. Keep it above 0, ` +
              `and below ${liquidDensity}, where no gas is left. At rest it is ${density}.`,
          );
        }
        const scheme: Scheme<Pieces> = {
          pieces: { ...stepping.pieces, flux: { rusanov, hllc }[flux.id]() },
          unknowns: ["h", "hu"],
          cfl: stepping.cfl,
          needs,
          assemble(workspace) {
            const run = kernelContext(workspace, { ...constants, lambda });
            return solver({ ...run, medium: MEDIUM }, stepping);
          },
        };
        const timescale = grid.dx / Math.sqrt(speedSquared + lambda);
        return { scheme, timescale, limit: timescale, fixed: false };
      },
    });

  return {
    id: "bubbly-liquid",
    parameters: mixture,
    fields: ["rho", "u"],
    invariants: ["mass", "momentum", "energy"],
    dimensions: [1],
    frequency: (k) => k * Math.sqrt(speedSquared / (1 + speedSquared * k * k / resonanceSquared)),
    states: {},
    schemes: {
      "tkachenko-imex": methodOf(imexStepping()),
      "tkachenko-splitting": methodOf(splitStepping("sequential")),
    },
    derived: ({ u }) => ({ rho: u.map(() => density) }),
  };
}
