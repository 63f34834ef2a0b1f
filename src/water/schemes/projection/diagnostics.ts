/** The energy of a projected model, and the fields that it adds to a frame. */
import type { Fields, Numbers } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { sequence } from "../../../numerics/passes.ts";
import { type WaterDiagnostics, waterDiagnostics } from "../../diagnostics.ts";
import { along, velocitiesOf } from "../../models/projected/structure.ts";
import type { Context } from "./context.ts";
import { meanVelocity } from "./predictor.ts";

const addSquare = kernel((i: number, { h, q, kinetic }: Fields, numbers: Numbers): void => {
  const { kept, weight } = numbers;
  kinetic[i] = kept * kinetic[i] + weight * h[i] * q[i] * q[i] / 2;
});

/**
 * The density of energy, counted from still water. Serre's α adds (α − 1)g·h²η_x²/6, where the
 * depth is smooth.
 */
const energy = kernel((i: number, fields: Fields, { g, alpha, dx }: Numbers): number => {
  const { h, b, kinetic, coupling } = fields;
  const eta = h[i] + b[i];
  const land = Math.max(b[i], 0);
  const tilt = coupling[i] * h[i] * ((h[i + 1] + b[i + 1]) - (h[i - 1] + b[i - 1])) / (2 * dx);
  return kinetic[i] + g * (eta * eta - land * land + (alpha - 1) / 3 * tilt * tilt) / 2;
});

export function diagnosticsOf(run: Context): WaterDiagnostics {
  const { axes, memory, options, scalars, structure } = run;
  const velocities = velocitiesOf(structure);
  const weights = [
    ...axes.flatMap((axis) => velocities.map(([u, weight]) => ({ name: along(u, axis), weight }))),
    ...structure.constraint,
  ];
  const prepare = sequence(
    ...weights.map(({ name, weight }, n) => {
      return memory.bind(addSquare, { kept: n === 0 ? 0 : 1, weight }, { rename: { q: name } });
    }),
    meanVelocity(run),
  );
  const withAlpha = { ...run, scalars: { ...scalars, alpha: structure.alpha ?? 1 } };
  const { trackRunup, observe } = waterDiagnostics(withAlpha, {
    energy,
    extraFields: [
      ...velocities.map(([name]) => name),
      ...options.coupling || options.adaptive ? ["coupling"] : [],
    ],
  });
  return {
    trackRunup,
    observe(isLast) {
      prepare();
      return observe(isLast);
    },
  };
}
