/**
 * The finite difference volume methods of order 1 and 2: Zoppou, Pitt and Roberts (2017). Centred
 * differences (eqs. 32-35) give u from
 *
 *     G = hu(1 + h_x·b_x + h·b_xx/2 + b_x²) − h²h_x·u_x − h³u_xx/3
 *
 * and a face takes the mean and the difference of its two cells (eqs. 45-47, 52).
 */
import type { Fields, Numbers } from "../../../core/backend.ts";
import { InputError } from "../../../core/errors.ts";
import { greatest } from "../../../core/numbers.ts";
import type { Scheme } from "../../../core/scheme.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { centralUpwind } from "../../../numerics/fluxes.ts";
import { euler, sspRk2 } from "../../../numerics/integrators.ts";
import * as rows from "../../../numerics/linear/tridiagonal-general.ts";
import { sequence } from "../../../numerics/passes.ts";
import { constant, minmod } from "../../../numerics/reconstructions.ts";
import { curvature, curvature4, slope, slope4 } from "../../../numerics/stencils.ts";
import { surface } from "../../kernels.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { conservative, type Context, type Parts, type Pieces } from "../shared/conservative.ts";
import { edgesOf } from "../shared/edges.ts";
import { relation } from "../shared/velocity.ts";
import { bending, FACES, FLUX_FIELDS, gravitySource, rates } from "./flux.ts";

export const centredRows = kernel((i: number, fields: Fields, { dx }: Numbers): void => {
  const { h, b, lower, upper, rowSum } = fields;
  const hx = slope(h, i) * (1 / dx);
  const bx = slope(b, i) * (1 / dx);
  const bxx = curvature(b, i) * (1 / dx / dx);
  const first = h[i] * h[i] * hx * (0.5 / dx);
  const second = h[i] * h[i] * h[i] * (1 / 3 / dx / dx);
  lower[i] = first - second;
  upper[i] = -first - second;
  rowSum[i] = h[i] * (1 + hx * bx + h[i] * bxx / 2 + bx * bx);
}, () => [slope, curvature]);

/** The papers start from the exact G, and five points come nearer to it than the three above. */
export const firstMomentum = kernel((i: number, { h, u, b, G }: Fields, { dx }: Numbers): void => {
  const hx = slope4(h, i, 1) / dx;
  const bx = slope4(b, i, 1) / dx;
  const bxx = curvature4(b, i) / (dx * dx);
  const stretch = hx * slope4(u, i, 1) / dx + h[i] * curvature4(u, i) / (3 * dx * dx);
  G[i] = h[i] * (u[i] * (1 + hx * bx + h[i] * bxx / 2 + bx * bx) - h[i] * stretch);
}, () => [slope4, curvature4]);

const faceValues = kernel((i: number, fields: Fields, { dx }: Numbers): void => {
  const { u, hEast, hWest, etaEast, etaWest, uFace, uxLeft, uxRight, bxLeft, bxRight } = fields;
  uFace[i] = (u[i] + u[i + 1]) / 2;
  uxLeft[i] = (u[i + 1] - u[i]) * (1 / dx);
  uxRight[i] = uxLeft[i];
  bxLeft[i] = ((etaEast[i] - hEast[i]) - (etaEast[i - 1] - hEast[i - 1])) * (1 / dx);
  bxRight[i] = ((etaWest[i + 2] - hWest[i + 2]) - (etaWest[i + 1] - hWest[i + 1])) * (1 / dx);
});

/** Eq. 57 has the slope between a cell's edges for b_x throughout, but at first order that is 0. */
const source = kernel((i: number, fields: Fields, numbers: Numbers): void => {
  const { h, u, b, S } = fields;
  const ux = slope(u, i) * (1 / numbers.dx);
  const bx = slope(b, i) * (1 / numbers.dx);
  const bxx = curvature(b, i) * (1 / numbers.dx / numbers.dx);
  S[i] = gravitySource(i, fields, numbers) + bending(h[i], u[i], ux, bx, bxx);
}, () => [slope, curvature, gravitySource, bending]);

export type SolverId = "elimination" | "cyclic-reduction";

/** The rows couple as exp(−√3·distance/h), which is round-off at so many depths. */
const DEPTHS = { single: 10, double: 21 };
/** The factor by which the water may become deeper than it starts. */
const SWELL = 1.5;

function solverOf({ memory, problem }: Context, given?: SolverId): rows.RowSolver {
  const id = given ?? (memory.onHost ? "elimination" : "cyclic-reduction");
  if (id === "elimination") return rows.elimination;
  const { dx, x, periodic } = problem.grid;
  const range = DEPTHS[memory.onHost ? "double" : "single"] * SWELL * greatest(problem.initial.h);
  const reach = Math.min(range / dx, periodic ? Infinity : x.length);
  if (reach <= 2 * rows.LONGEST_STRIDE) return rows.cyclicReduction(reach);
  const most = Math.floor(x.length * 2 * rows.LONGEST_STRIDE * dx / range);
  throw new InputError(
    ["domain", "cells"],
    `${x.length} is too fine a grid for cyclic reduction in water this deep. Give at most ` +
      `${most}, or use the solver elimination, on the backend simd.`,
  );
}

/** Refuses elimination on gpu, since it works on the fields' arrays. */
function requireKernels({ case: { scheme } }: Context["problem"]): void {
  if (scheme.solver !== "elimination") return;
  throw new InputError(["scheme", "solver"], "elimination cannot run on gpu. Remove this key.");
}

function parts(run: Context, solver?: SolverId): Parts {
  const { bind, memory, pieces } = run;
  if (!memory.onHost) requireKernels(run.problem);
  const { velocity } = relation(run, bind(centredRows), solverOf(run, solver));
  const beyond = pieces.reconstruction.reach + 2;
  return {
    reconstruct: sequence(
      bind(surface, { margin: [beyond, beyond] }),
      edgesOf(run, ["h", "eta", "G"], { beyond: 2 }),
      bind(faceValues, FACES),
    ),
    rates: rates(run, bind(source)),
    velocity,
    momentum: bind(firstMomentum),
  };
}

export function fdvm(parameters: Parameters, order: 1 | 2, solver?: SolverId): Scheme<Pieces> {
  const [reconstruction, integrator] = order === 1 ? [constant(), euler()] : [minmod(), sspRk2()];
  return conservative(parameters, {
    pieces: { reconstruction, flux: centralUpwind(), integrator },
    cfl: { usual: 0.5, limit: 1 },
    // The backend, which picks the solver, is not known until the memory has been laid out.
    needs: { ghosts: solver === "elimination" ? 0 : rows.LONGEST_STRIDE, scratch: FLUX_FIELDS },
    assemble: (run) => parts(run, solver),
  });
}
