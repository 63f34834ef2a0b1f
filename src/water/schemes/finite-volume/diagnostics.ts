/** The energy and the length of broken water, in the finite-volume scheme. */
import type { Fields, Numbers } from "../../../core/backend.ts";
import { identity, kernel } from "../../../kernels/kernel.ts";
import { integral, type WaterDiagnostics, waterDiagnostics } from "../../diagnostics.ts";
import type { Context } from "./context.ts";

/** The model's E, counted from still water, with half of each face's (α − 1)(g/3)φH²σ². */
const energy = kernel((i: number, fields: Fields, { g, alpha, dx }: Numbers): number => {
  const { h, u, G, b, phi } = fields;
  const eta = h[i] + b[i];
  const land = Math.max(b[i], 0);
  const west = phi[i - 1] * (h[i - 1] + h[i]) / 2 * (eta - (h[i - 1] + b[i - 1])) / dx;
  const east = phi[i] * (h[i] + h[i + 1]) / 2 * ((h[i + 1] + b[i + 1]) - eta) / dx;
  const improved = (alpha - 1) * g / 3 * (west * west + east * east) / 2;
  return (u[i] * G[i] + g * (eta * eta - land * land) + improved) / 2;
});

export function diagnosticsOf(run: Context): WaterDiagnostics {
  const breaking = integral(run, identity, { q: "broken" });
  return waterDiagnostics(run, { energy, measures: { breaking }, dry: run.problem.dry });
}
