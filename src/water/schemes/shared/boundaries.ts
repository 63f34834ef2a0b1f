/** The boundary conditions of the schemes that advance the depth h and the momentum G. */
import type { Fields } from "../../../core/backend.ts";
import { ENDS } from "../../../core/boundary.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { RowEnd } from "../../../numerics/linear/tridiagonal-general.ts";
import { type BoundaryConditions, boundaryConditions } from "../../boundaries/conditions.ts";
import { phaseSpeed, type Response } from "../../boundaries/incident-waves.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import type { WaterRun } from "../../run.ts";

const hydrostaticMomentum = kernel((i: number, { h, u, G }: Fields): void => {
  G[i] = h[i] * u[i];
});

/** The ghost cells of h, u and G. Beyond an open side the water is hydrostatic. */
export function momentumBoundaries(run: WaterRun): BoundaryConditions {
  const dimensions = run.memory.layout.cells.length;
  return boundaryConditions(run, {
    flows: [{ velocity: ["u", "v"].slice(0, dimensions) }],
    vectors: [["G", "Gy"].slice(0, dimensions)],
    outside: hydrostaticMomentum,
  });
}

/** Under a linear wave, G = (ω/k)(1 + αk²d²/3)·η. */
export function momentumResponse({ g, alpha, dispersive }: Parameters): Response {
  return (wave, d, [direction]) => {
    const inertia = dispersive ? 1 + alpha * (wave.k * d) ** 2 / 3 : 1;
    return { gain: direction * phaseSpeed(wave, g, d) * inertia };
  };
}

/** What the solve for u takes to lie beyond each end. */
export function velocityEnds({ problem: { boundaries } }: WaterRun): RowEnd[] {
  return ENDS.map((side) => {
    const end = boundaries[side];
    if (end.type !== "open") return end.type === "periodic" ? "periodic" : "odd";
    const { prescribes } = end;
    const isFree = prescribes.length > 0 &&
      prescribes.every((name) => name === "eta" || name === "h");
    return isFree ? "edge" : "given";
  });
}
