/** The solitary wave of the full Euler equations, as a reference. Here g and the depth are 1. */
import { realTransform } from "../numerics/fourier/transform.ts";
import { dot, type Vector } from "../numerics/vectors.ts";

const NODES = 1024;

/**
 * Petviashvili's iteration on Babenko's equation, as in Clamond and Dutykh's method. Along the
 * conformal abscissa, with C = k·coth k:
 *
 *     (c²C − 1)η = C(η²)/2 + η·Cη,   dx = (1 + Cη)·dα
 *
 * The result is the points of the surface, and the length of x that each stands for.
 */
export function eulerWave(c: number): Record<"x" | "eta" | "width", Vector> {
  const kappa = Math.sqrt(3 * (c * c - 1)) / (2 * c);
  const spacing = 40 / kappa / NODES;
  const transform = realTransform(NODES);
  const modes = new Float64Array(NODES + 2);
  const wavenumber = (m: number): number => 2 * Math.PI * m / (NODES * spacing);
  const C = (k: number): number => k === 0 ? 1 : k / Math.tanh(k);
  const filtered = (values: Vector, symbol: (k: number) => number): Vector => {
    const result = values.slice();
    transform.forward(modes, values);
    transform.inverse(result, modes.map((mode, j) => mode * symbol(wavenumber(j >> 1))));
    return result;
  };

  const alpha = new Float64Array(NODES).map((_, j) => (j - NODES / 2) * spacing);
  let eta: Vector = alpha.map((a) => (c * c - 1) / Math.cosh(kappa * a) ** 2);
  for (let sweep = 0; sweep < 100; sweep++) {
    const [CEta, CSquare] = [eta, eta.map((one) => one * one)].map((one) => filtered(one, C));
    const N = eta.map((one, j) => CSquare[j] / 2 + one * CEta[j]);
    const ratio = dot(eta, filtered(eta, (k) => c * c * C(k) - 1)) / dot(eta, N);
    eta = filtered(N, (k) => ratio * ratio / (c * c * C(k) - 1));
  }

  // x − α is the integral of Cη from the crest: its mean gives a line, and its modes sines.
  const stretch = filtered(eta, C);
  transform.forward(modes, stretch);
  const x = alpha.map((a, j) => {
    let sum = a * (1 + modes[0]);
    for (let m = 1; m < NODES / 2; m++) {
      sum += 2 * modes[2 * m] * Math.sin(wavenumber(m) * j * spacing) / wavenumber(m);
    }
    return sum;
  });
  return { x, eta, width: stretch.map((one) => (1 + one) * spacing) };
}
