/**
 * The fields and the constants that the parts of the hyperbolic scheme share.
 *
 * The unknowns are ξ, hu, hv, hs and hw. ξ is the elevation at sea and the depth on land, so that h
 * = ξ + max(−b, 0) and η = ξ + max(b, 0), and rest is ξ = 0 exactly, in single precision too.
 * `xiRest` is ξ where a cell's own water rests: it differs in a lake, and on dry land below the
 * sea. `mask` is 1 in a dispersive cell, and 0 in a hydrostatic one. The kernels are written for
 * 2D: in 1D `row` is 0, and all that they find along y is 0 too.
 */
import type { Conditions, Water } from "../../../core/conditions.ts";
import type { Needs, Workspace } from "../../../core/scheme.ts";
import { THRESHOLDS } from "../../../core/water.ts";
import type { Integrator } from "../../../numerics/integrators.ts";
import { type KernelContext, kernelContext } from "../../../numerics/kernel-context.ts";
import { boundaryFields } from "../../boundaries/fields.ts";
import type { Parameters } from "../../models/serre/parameters.ts";

export type Pieces = { readonly integrator: Integrator };

export const UNKNOWNS = ["xi", "hu", "hv", "hs", "hw"];

export const NEEDS: Needs = {
  ghosts: 2,
  state: [...UNKNOWNS, "roller", "highest", "fastest", "arrival", "shore"],
  scratch: [
    ...["b", "hGentle", "xiRest", "h", "eta", "u", "v", "s", "w", "mask"],
    ...["Fx", "MxLeft", "MxRight", "Fy", "MyLeft", "MyRight"],
    ...UNKNOWNS.map((name) => `${name}Start`),
    ...boundaryFields(["hu", "hv", "hs", "hw"]),
  ],
};

/** Outside the shallow-water step the fluxes are not in use, and one of them serves as scratch. */
export const SPARE = "Fx";

export interface Context extends KernelContext<Pieces> {
  readonly parameters: Parameters;
}

export function contextOf(
  workspace: Workspace<Pieces, Conditions & Water>,
  parameters: Parameters,
): Context {
  const { problem: { case: { scheme }, dry, grid: { dx, dy } } } = workspace;
  const constants = {
    g: parameters.g,
    alpha: parameters.alpha,
    lambda: parameters.dispersive ? Number(scheme.lambda) : 0,
    substeps: Number(scheme.substeps),
    dy: dy ?? dx,
    /** 1/Δx and 1/Δy */
    rx: 1 / dx,
    ry: dy ? 1 / dy : 0,
    /** Up to this depth a cell has no momentum. */
    hDry: THRESHOLDS.film * dry,
    /** Above this depth a cell may be dispersive, and is shown as wet. */
    hWet: dry,
    /** Above this depth a wave may break. */
    hBreak: THRESHOLDS.breaking * dry,
    hShore: THRESHOLDS.shore * dry,
    threshold: Number(scheme.arrival),
    /** The time of the stage, and the length of the stiff step. Both are set as the run goes. */
    t: 0,
    tau: 0,
  };
  return { ...kernelContext(workspace, constants), parameters };
}
