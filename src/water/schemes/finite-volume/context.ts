/**
 * The fields and the constants that the parts of the finite-volume scheme share.
 *
 * Face i lies between the cells i and i + 1. On it, H and U are the means of h and u; delta, beta
 * and sigma are the slopes of u, b and η; W = Uβ − Hδ/2; and phi is 1 where dispersion is on.
 */
import type { PassOptions } from "../../../core/backend.ts";
import type { Conditions, Water } from "../../../core/conditions.ts";
import type { Needs, Workspace } from "../../../core/scheme.ts";
import { THRESHOLDS } from "../../../core/water.ts";
import type { NumericalFlux } from "../../../numerics/fluxes.ts";
import type { Integrator } from "../../../numerics/integrators.ts";
import { type KernelContext, kernelContext } from "../../../numerics/kernel-context.ts";
import type { TridiagonalSolver } from "../../../numerics/linear/tridiagonal.ts";
import type { Reconstruction } from "../../../numerics/reconstructions.ts";
import { boundaryFields } from "../../boundaries/fields.ts";
import type { Parameters } from "../../models/serre/parameters.ts";

export type Pieces = {
  readonly reconstruction: Reconstruction;
  readonly flux: NumericalFlux;
  readonly solver: TridiagonalSolver;
  readonly integrator: Integrator;
};

/** The steepest slope of the bed. A steeper bed has an inertia that grows as the cells shrink. */
export const STEEPEST_BED = 2;

export const RECONSTRUCTED = ["h", "eta", "G", "u"];

/**
 * The margin of a pass over every face. `BESIDE_FACES` is that of a pass over every cell that has a
 * face.
 */
export const FACES: PassOptions = { margin: [1, 0] };
export const BESIDE_FACES: PassOptions = { margin: [1, 1] };
/**
 * A margin that takes in the faces of the first ghost cells too, which matter to the slopes in
 * those cells.
 */
export const EVERY_FACE: PassOptions = { margin: [2, 1] };

export function needs({ reconstruction }: Pieces): Needs {
  return {
    ghosts: Math.max(reconstruction.reach, 1) + 1,
    state: ["h", "G", "u", "phi", "broken"],
    scratch: [
      ...["b", "v", "hGentle", "eta", "hStart", "GStart", "smooth"],
      ...RECONSTRUCTED.flatMap((name) => [`${name}West`, `${name}East`]),
      ...["Fh", "FGLeft", "FGRight", "W", "M"],
      ...["diagonal", "offDiagonal", "ring", "ringSolution", "allowed", "work"],
      ...["wall", "newWall", "roughness"],
      ...boundaryFields(["G"]),
    ],
  };
}

export interface Context extends KernelContext<Pieces> {
  readonly parameters: Parameters;
}

export function contextOf(
  workspace: Workspace<Pieces, Conditions & Water>,
  parameters: Parameters,
): Context {
  const { dry } = workspace.problem;
  const constants = {
    g: parameters.g,
    alpha: parameters.alpha,
    /** Up to this depth a cell is at rest. */
    hDry: THRESHOLDS.empty * dry,
    /** Below this depth, u = G/h is kept from growing without bound. */
    epsilon: THRESHOLDS.film * dry,
    /** Below this depth there is no dispersion. */
    hDisp: THRESHOLDS.breaking * dry,
  };
  return { ...kernelContext(workspace, constants), parameters };
}
