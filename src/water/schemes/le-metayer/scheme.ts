/** The first-order Godunov scheme of Le Métayer, Gavrilyuk and Hank (2010), in h and hK. */
import type { Scheme } from "../../../core/scheme.ts";
import { hll } from "../../../numerics/fluxes.ts";
import { euler } from "../../../numerics/integrators.ts";
import { GRADIENT_FIELDS } from "../../../numerics/linear/conjugate-gradients.ts";
import { constant } from "../../../numerics/reconstructions.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { conservative, type Pieces } from "../shared/conservative.ts";
import { LINE_FIELDS, PLANE_FIELDS } from "./flux.ts";
import { line } from "./line.ts";
import { plane, PLANE_SOLVE } from "./plane.ts";

export function leMetayer(parameters: Parameters): Scheme<Pieces> {
  return conservative(parameters, {
    pieces: { reconstruction: constant(), flux: hll(), integrator: euler() },
    cfl: { usual: 0.8, limit: 1 },
    constants: { viscosity: parameters.viscosity ?? 0 },
    needs: {
      state: ["Gy", "v", "phi", "stress"],
      scratch: [
        ...[...LINE_FIELDS, ...PLANE_FIELDS, "GyStart", "GyRate"],
        ...[...PLANE_SOLVE, ...GRADIENT_FIELDS],
      ],
    },
    assemble: (run) => run.problem.grid.y ? plane(run) : line(run),
  });
}
