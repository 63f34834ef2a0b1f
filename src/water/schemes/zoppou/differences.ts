/**
 * The finite difference schemes D and W, from chapter 4 of Pitt's thesis, for a flat bed. Both leap
 * from level n − 1 to n + 1 in u, with centred differences at level n:
 *
 *     (h − h²h_x∂_x − h³∂_xx/3)(uⁿ⁺¹ − uⁿ⁻¹) = −2Δt·X
 *     X = h·u·u_x + g·h·h_x + h²h_x(u_x² − u·u_xx) + h³(u_x·u_xx − u·u_xxx)/3
 *
 * The thesis leaves the factor h_x out of the terms in h². D leaps in h too (eq. 4.7), and W takes
 * a Lax-Wendroff step (eq. 4.6). A run has no level −1, so its first step is the midpoint rule.
 */
import type { Fields, Numbers } from "../../../core/backend.ts";
import type { Conditions, Water } from "../../../core/conditions.ts";
import type { Scheme, Solver, Workspace } from "../../../core/scheme.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { cflControl } from "../../../numerics/cfl.ts";
import { type KernelContext, kernelContext } from "../../../numerics/kernel-context.ts";
import { rowProduct, ROWS, SPARE_ROWS } from "../../../numerics/linear/tridiagonal-general.ts";
import { copying, sequence } from "../../../numerics/passes.ts";
import { curvature, slope } from "../../../numerics/stencils.ts";
import { evenStep } from "../../../numerics/step-size.ts";
import { ghostsOf, X } from "../../boundaries/ghost-cells.ts";
import { waterDiagnostics } from "../../diagnostics.ts";
import { crossingRate } from "../../kernels.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { energyOn } from "../shared/geometry.ts";
import { relation } from "../shared/velocity.ts";
import { requireWater } from "../shared/wet.ts";
import { centredRows } from "./fdvm.ts";

/**
 * The Courant numbers. The step never changes, so the default leaves room for the water to speed
 * up.
 */
const CFL = { usual: 0.5, limit: 1 };
const FIRST_STEP = [{ at: 0, weight: 1 / 2 }, { at: 1 / 2, weight: 1 }];
const LEAP = { at: 0, weight: 2 };

/** G holds the right side, so far the operator times uⁿ⁻¹. */
const leap = kernel((i: number, fields: Fields, { g, dx, dt, weight }: Numbers): void => {
  const { h, u, hOld, G, hNew } = fields;
  const hx = slope(h, i) / dx;
  const ux = slope(u, i) / dx;
  const uxx = curvature(u, i) / (dx * dx);
  const uxxx = (curvature(u, i + 1) - curvature(u, i - 1)) / (2 * dx * dx * dx);
  const dispersion = hx * (ux * ux - u[i] * uxx) + h[i] * (ux * uxx - u[i] * uxxx) / 3;
  G[i] -= weight * dt * h[i] * (u[i] * ux + g * hx + h[i] * dispersion);
  hNew[i] = hOld[i] - weight * dt * (u[i] * hx + h[i] * ux);
}, () => [slope, curvature]);

/** hu on the face after cell i, half a step on. */
function halfway(i: number, { hOld: h, uOld, u }: Fields, { dx, dt }: Numbers): number {
  const H = (h[i] + h[i + 1]) / 2 - dt / (2 * dx) * (h[i + 1] * uOld[i + 1] - h[i] * uOld[i]);
  return H * ((uOld[i] + uOld[i + 1]) + (u[i] + u[i + 1])) / 4;
}

const laxWendroff = kernel((i: number, fields: Fields, numbers: Numbers): void => {
  const outflow = halfway(i, fields, numbers) - halfway(i - 1, fields, numbers);
  fields.h[i] = fields.hOld[i] - numbers.dt / numbers.dx * outflow;
}, () => [halfway]);

function solver(run: KernelContext, isLaxWendroff: boolean): Solver {
  const { bind, memory, numbers, problem, scalars } = run;
  const { every, step } = problem.case.time;
  const extend = sequence(ghostsOf(run, "h"), ghostsOf(run, "u", X));
  const keep = copying(memory, { h: "hOld", u: "uOld" }, [2, 2]);
  const rightSide = sequence(
    bind(centredRows),
    bind(rowProduct, { rename: { x: "uOld", r: "G" } }),
    bind(leap),
  );
  const [leapDepth, stepDepth] = [copying(memory, { hNew: "h" }), bind(laxWendroff)];
  const { velocity } = relation(run, () => {});
  const firstStep = cflControl(run, crossingRate(problem.grid), CFL.usual);
  const checkDepth = requireWater(run, "u");
  memory.padded("b").fill(problem.bed[0]);

  return {
    initialize() {
      memory.values("h").set(problem.initial.h);
      memory.values("u").set(problem.initial.u);
      extend();
      keep();
      firstStep.plan(0);
      numbers.dt = step ?? evenStep(numbers.dt, every);
      numbers.hasLevels = 0;
    },
    begin(stage) {
      const { at, weight } = numbers.hasLevels ? LEAP : FIRST_STEP[stage.index];
      stage.dt = scalars.dt = numbers.dt;
      stage.weight = scalars.weight = weight;
      stage.t = stage.start + at * stage.dt;
    },
    reconstruct: extend,
    flux() {
      rightSide();
      if (numbers.hasLevels) keep();
      leapDepth();
    },
    ellipticSolve() {
      velocity();
      extend();
      if (isLaxWendroff && numbers.hasLevels) stepDepth();
    },
    update({ index, t }) {
      checkDepth(t);
      if (!numbers.hasLevels && index === 0) return "continue";
      numbers.hasLevels = 1;
      return "accept";
    },
    observe: waterDiagnostics(run, { energy: energyOn(problem.grid) }).observe,
  };
}

export function pittDifferences({ g }: Parameters, mass: "leapfrog" | "lax-wendroff"): Scheme {
  return {
    pieces: {},
    unknowns: ["h", "u"],
    watches: true,
    cfl: CFL,
    needs: () => ({
      ghosts: 2,
      state: ["h", "u", "hOld", "uOld"],
      scratch: ["G", "hNew", "b", "v", "eta", "work", "inverseRadius", ...ROWS, ...SPARE_ROWS],
    }),
    assemble(workspace: Workspace<Scheme["pieces"], Conditions & Water>) {
      return solver(kernelContext(workspace, { g, dispersion: 1 }), mass === "lax-wendroff");
    },
  };
}
