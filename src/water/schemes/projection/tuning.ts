/**
 * The factor that tunes Serre's constraint to the local wavenumber k̂: Parisot (2024), §2.4.3.
 *
 * Eq. 2.86 takes k̂ from the peak of a windowed Fourier transform about every cell. In its place,
 * with ⟨·⟩ a mean under a window e^(−|x|/L), which costs two sweeps:
 *
 *     k̂² = −⟨g·η·η_xx + h·u·u_xx⟩ / ⟨g·η² + h·u²⟩
 *
 * Both estimates are exact for one sine wave. Among several, this one is the mean of k² by energy.
 */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { Vector } from "../../../numerics/vectors.ts";
import { airyScale } from "../../models/projected/constraints.ts";
import type { Context } from "./context.ts";

const densities = kernel((i: number, fields: Fields, { g, dx, hDry }: Numbers): void => {
  const { h, b, u, work: bending, kinetic: energy } = fields;
  const eta = h[i] + b[i];
  const etaXX = (h[i + 1] + b[i + 1]) - 2 * eta + (h[i - 1] + b[i - 1]);
  const uXX = u[i + 1] - 2 * u[i] + u[i - 1];
  const isWet = Math.min(h[i - 1], h[i], h[i + 1]) > hDry;
  bending[i] = isWet ? -(g * eta * etaXX + h[i] * u[i] * uXX) / (dx * dx) : 0;
  energy[i] = isWet ? g * eta * eta + h[i] * u[i] * u[i] : 0;
});

/**
 * The mean under the window, by a sweep forwards and one backwards. A periodic grid gets one more
 * round first, so that the start does not matter.
 */
function blur(values: Vector, kept: number, isRing: boolean): void {
  for (let sweep = 0; sweep < 2; sweep++) {
    let mean = 0;
    for (let j = 0; isRing && j < values.length; j++) mean = kept * mean + values[j];
    mean /= 1 - kept ** values.length;
    for (let j = 0; j < values.length; j++) {
      mean = kept * mean + values[j];
      values[j] = mean = Math.abs(mean) < 1e-100 ? 0 : mean;
    }
    values.reverse();
  }
}

/** Writes the field `tuning` from a state whose ghost cells are filled. */
export function tuner({ bind, memory, problem: { depth, grid }, structure }: Context): Pass {
  const { wavenumber, window } = structure.tuning!;
  const names = ["work", "kinetic", "b", "tuning"];
  const [bending, energy, b, tuning] = names.map((name) => memory.values(name));
  const findDensities = bind(densities);
  const kept = Math.exp(-grid.dx / (window * depth));
  // This energy is far less than any wave has, and far more than round-off.
  const leastEnergy = 1e-20 * depth * depth / (1 - kept) ** 2;
  return () => {
    if (wavenumber === undefined) {
      findDensities();
      blur(bending, kept, grid.periodic);
      blur(energy, kept, grid.periodic);
    }
    for (let j = 0; j < tuning.length; j++) {
      const k = wavenumber ?? Math.sqrt(Math.max(bending[j], 0) / (energy[j] + leastEnergy));
      tuning[j] = airyScale(k * Math.max(-b[j], 0));
    }
  };
}
