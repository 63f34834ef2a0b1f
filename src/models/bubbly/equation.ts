/**
 * A liquid with gas bubbles, by Iordanskii, Kogarko and van Wijngaarden, as in Tkachenko, Gavrilyuk
 * and Massoni (2022), eqs. 6, 7 and 24. Units are SI. With n bubbles of radius R to a unit of mass,
 * in a liquid of density ρ₁, and the mass of the gas left out:
 *
 *     ρ_t + (ρu)_x = 0,   (ρu)_t + (ρu² + p)_x = 0,   4πnR³/3 = 1/ρ − 1/ρ₁
 *     p = p₀(R₀/R)^(3γ) − ρ₁(RR̈ + 3Ṙ²/2)
 *
 * Eq. 6 has the other sign on the inertia, which would be ill-posed. The schemes solve the extended
 * system, in which η follows 2R^(5/2)/5, and f(η) is the density that goes with η.
 */
import * as z from "zod";
import { type Fields, type Numbers, regionOf } from "../../core/backend.ts";
import { type Equation, type Method, method } from "../../core/equation.ts";
import type { Scheme, Solver } from "../../core/scheme.ts";
import { greatest, least } from "../../core/numbers.ts";
import { rounded } from "../../core/text.ts";
import { itself, kernel } from "../../kernels/kernel.ts";
import { hllc, rusanov } from "../../numerics/fluxes.ts";
import { keys } from "../../core/keys.ts";
import { bound } from "../serre/shared/bound.ts";
import type { Pieces, Run } from "../serre/tkachenko/flux.ts";
import type { Law, Medium } from "../serre/tkachenko/medium.ts";
import { imex, needs, splitting, stepper, type Stepping } from "../serre/tkachenko/stepping.ts";

/** At rest. */
export interface Mixture {
  readonly liquidDensity: number;
  readonly pressure: number;
  readonly radius: number;
  /** The share of the volume that is gas. */
  readonly fraction: number;
  readonly gamma: number;
}

/** The volume of gas in a unit of mass, as a multiple of that at rest: (R/R₀)³. */
function swelling(rho: number, { liquidDensity, gasVolume }: Numbers): number {
  return (1 / rho - 1 / liquidDensity) / gasVolume;
}

/** The same for the bubbles of η. */
function swellingOf(eta: number, { eta0 }: Numbers): number {
  return Math.pow(eta / eta0, 6 / 5);
}

const f = kernel((eta: number, numbers: Numbers): number => {
  return 1 / (1 / numbers.liquidDensity + numbers.gasVolume * swellingOf(eta, numbers));
}, () => [swellingOf]);

const fSlope = kernel((eta: number, numbers: Numbers): number => {
  const density = f(eta, numbers);
  return -6 / 5 * density * density * numbers.gasVolume * swellingOf(eta, numbers) / eta;
}, () => [f, swellingOf]);

const gasPressure = kernel((rho: number, numbers: Numbers): number => {
  return numbers.pressure * Math.pow(swelling(rho, numbers), -numbers.gamma);
}, () => [swelling]);

const pressure: Law = kernel((rho: number, eta: number, numbers: Numbers): number => {
  return gasPressure(rho, numbers) - numbers.lambda * f(eta, numbers) * (f(eta, numbers) / rho - 1);
}, () => [gasPressure, f]);

const soundSquared: Law = kernel((rho: number, eta: number, numbers: Numbers): number => {
  const { gamma, gasVolume, lambda } = numbers;
  const gas = gamma * gasPressure(rho, numbers) / (gasVolume * swelling(rho, numbers));
  return (gas + lambda * f(eta, numbers) * f(eta, numbers)) / (rho * rho);
}, () => [gasPressure, swelling, f]);

const force: Law = kernel((rho: number, eta: number, numbers: Numbers): number => {
  return -numbers.lambda / numbers.beta * fSlope(eta, numbers) / rho * (f(eta, numbers) / rho - 1);
}, () => [f, fSlope]);

const stiffness: Law = kernel((rho: number, eta: number, numbers: Numbers): number => {
  return numbers.lambda / numbers.beta * fSlope(eta, numbers) * fSlope(eta, numbers) / (rho * rho);
}, () => [fSlope]);

const slack: Law = kernel((rho: number, _: number, numbers: Numbers): number => {
  return numbers.eta0 * Math.pow(swelling(rho, numbers), 5 / 6);
}, () => [swelling]);

const slackSlope: Law = kernel((rho: number, _: number, numbers: Numbers): number => {
  return rho / fSlope(slack(rho, 0, numbers), numbers);
}, () => [fSlope, slack]);

const MEDIUM: Medium = {
  pressure,
  soundSquared,
  force,
  stiffness,
  slack,
  slackSlope,
  isLinear: false,
};

/** The gas's energy is counted from rest, less the work of the pressure at rest. */
const energy = kernel((i: number, { h: rho, hu, hEta, hw }: Fields, numbers: Numbers): number => {
  const { pressure, gasVolume, gamma, beta, lambda } = numbers;
  const volume = swelling(rho[i], numbers);
  const gas = pressure * gasVolume * ((Math.pow(volume, 1 - gamma) - 1) / (gamma - 1) + volume - 1);
  const strain = f(hEta[i] / rho[i], numbers) / rho[i] - 1;
  const kinetic = (hu[i] * hu[i] + beta * hw[i] * hw[i]) / (2 * rho[i]);
  return kinetic + rho[i] * (gas + lambda * strain * strain / 2);
}, () => [swelling, f]);

const gasLeft = kernel((i: number, { h: rho }: Fields, numbers: Numbers): number => {
  return Math.min(rho[i], numbers.liquidDensity - rho[i]);
});

function solver(run: Run, stepping: Stepping): Solver {
  const { memory, problem: { grid, initial }, reduce, scalars } = run;
  const margin = reduce("min", gasLeft);
  const check = (t: number): void => {
    if (margin() > 0) return;
    const cell = memory.values("h").findIndex((rho) => rho <= 0 || rho >= scalars.liquidDensity);
    const mend = "Weaken the wave, or raise domain.cells.";
    run.fail(t, "the density has left the range of a liquid with bubbles", cell, mend);
  };
  const integrals = Object.entries({
    mass: reduce("sum", itself, { rename: { q: "h" } }),
    momentum: reduce("sum", itself, { rename: { q: "hu" } }),
    energy: reduce("sum", energy),
  });
  return {
    ...stepper(run, stepping, { h: initial.rho, u: initial.u }, check),
    async observe() {
      const diagnostics = Object.fromEntries(
        integrals.map(([name, sum]) => [name, grid.dx * sum()]),
      );
      const reads = ["h", "u"].map((name) => memory.read(name, regionOf(memory.layout)));
      const [rho, u] = await Promise.all(reads);
      return { fields: { rho, u }, diagnostics };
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
        if (least(rho) <= 0 || greatest(rho) >= liquidDensity) {
          refuse(
            `initial.rho runs from ${rounded(least(rho))} to ${
              rounded(greatest(rho))
            } kg/m³. Keep ` +
              `it above 0, and below ${liquidDensity}, where no gas is left. At rest it is ${density}.`,
          );
        }
        const scheme: Scheme<Pieces> = {
          pieces: { ...stepping.pieces, flux: { rusanov, hllc }[flux.id]() },
          unknowns: ["h", "hu"],
          cfl: stepping.cfl,
          needs,
          assemble(workspace) {
            return solver(
              { ...bound(workspace, { ...constants, lambda }), medium: MEDIUM },
              stepping,
            );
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
      "tkachenko-imex": methodOf(imex()),
      "tkachenko-splitting": methodOf(splitting("sequential")),
    },
    derived: ({ u }) => ({ rho: u.map(() => density) }),
  };
}
