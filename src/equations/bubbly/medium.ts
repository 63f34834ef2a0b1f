/**
 * The extended system of a bubbly liquid: Tkachenko, Gavrilyuk and Massoni (2022), eq. 24. η
 * follows 2R^(5/2)/5, and f(η) is the density that goes with η. With β = 4πnρ₁:
 *
 *     p = p₀(R₀/R)^(3γ) − λf(f/ρ − 1),   F = −λf′(f/ρ − 1)/(βρ)
 */
import type { Fields, Numbers } from "../../core/backend.ts";
import { kernel } from "../../kernels/kernel.ts";
import type { Medium, MediumFunction } from "../../water/schemes/tkachenko/medium.ts";

/** The volume of gas in a unit of mass, as a multiple of that at rest: (R/R₀)³. */
function swelling(rho: number, { liquidDensity, gasVolume }: Numbers): number {
  return (1 / rho - 1 / liquidDensity) / gasVolume;
}

/** That volume for bubbles whose variable is η. */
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

const pressure: MediumFunction = kernel((rho: number, eta: number, numbers: Numbers): number => {
  return gasPressure(rho, numbers) - numbers.lambda * f(eta, numbers) * (f(eta, numbers) / rho - 1);
}, () => [gasPressure, f]);

const soundSquared: MediumFunction = kernel(
  (rho: number, eta: number, numbers: Numbers): number => {
    const { gamma, gasVolume, lambda } = numbers;
    const gas = gamma * gasPressure(rho, numbers) / (gasVolume * swelling(rho, numbers));
    return (gas + lambda * f(eta, numbers) * f(eta, numbers)) / (rho * rho);
  },
  () => [gasPressure, swelling, f],
);

const force: MediumFunction = kernel((rho: number, eta: number, numbers: Numbers): number => {
  return -numbers.lambda / numbers.beta * fSlope(eta, numbers) / rho * (f(eta, numbers) / rho - 1);
}, () => [f, fSlope]);

const stiffness: MediumFunction = kernel((rho: number, eta: number, numbers: Numbers): number => {
  return numbers.lambda / numbers.beta * fSlope(eta, numbers) * fSlope(eta, numbers) / (rho * rho);
}, () => [fSlope]);

const equilibrium: MediumFunction = kernel((rho: number, _: number, numbers: Numbers): number => {
  return numbers.eta0 * Math.pow(swelling(rho, numbers), 5 / 6);
}, () => [swelling]);

const equilibriumSlope: MediumFunction = kernel(
  (rho: number, _: number, numbers: Numbers): number => {
    return rho / fSlope(equilibrium(rho, 0, numbers), numbers);
  },
  () => [fSlope, equilibrium],
);

export const MEDIUM: Medium = {
  pressure,
  soundSquared,
  force,
  stiffness,
  equilibrium,
  equilibriumSlope,
  isLinear: false,
};

/** The gas's energy is counted from rest, less the work of the pressure at rest. */
export const energy = kernel(
  (i: number, { h: rho, hu, hEta, hw }: Fields, numbers: Numbers): number => {
    const { pressure, gasVolume, gamma, beta, lambda } = numbers;
    const volume = swelling(rho[i], numbers);
    const gas = pressure * gasVolume *
      ((Math.pow(volume, 1 - gamma) - 1) / (gamma - 1) + volume - 1);
    const strain = f(hEta[i] / rho[i], numbers) / rho[i] - 1;
    const kinetic = (hu[i] * hu[i] + beta * hw[i] * hw[i]) / (2 * rho[i]);
    return kinetic + rho[i] * (gas + lambda * strain * strain / 2);
  },
  () => [swelling, f],
);
