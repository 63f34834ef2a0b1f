/**
 * A finite-difference scheme that steps the field u from one level to the next in its own way.
 * `flux` adds the explicit terms to u, and `ellipticSolve` solves for the implicit ones in place.
 * Where those are iterated, each sweep is a stage.
 */
import type { Conditions } from "../../core/conditions.ts";
import type { Prepared } from "../../core/equation.ts";
import type { Needs, Scheme, Solver, Timing, Workspace } from "../../core/scheme.ts";
import { fixedStep } from "../../numerics/step-size.ts";
import { largest } from "../../numerics/vectors.ts";
import type { Coefficients } from "./solitons.ts";
import { nodalInvariants } from "./sums.ts";

export type TwoLevelContext = Workspace<unknown>;

export type TwoLevelParts = Pick<Solver, "reconstruct" | "flux" | "ellipticSolve"> & {
  /** Whether the step is over after this stage. By default it has only one. */
  isDone?(stage: Timing): boolean;
};

export interface TwoLevel {
  readonly needs: Needs;
  /** The longest stable step, if there is one. */
  readonly limit?: number;
  parts(run: TwoLevelContext): TwoLevelParts;
}

export function twoLevel(
  coefficients: Coefficients,
  problem: Conditions,
  given: TwoLevel,
): Prepared {
  const { alpha, beta, c0 = 0 } = coefficients;
  const { grid, initial } = problem;
  const { limit = Infinity, needs } = given;
  const invariants = Object.entries(nodalInvariants(coefficients, grid));

  const assemble = (run: TwoLevelContext): Solver => {
    const { isDone = () => true, ...parts } = given.parts(run);
    const { memory, numbers } = run;
    return {
      ...parts,
      initialize() {
        memory.values("u").set(initial.u);
        numbers.level = 0;
      },
      begin(stage) {
        stage.dt = fixedStep(run.problem.case.time.step!, stage.remaining);
        stage.t = stage.start + stage.dt / 2;
        stage.weight = 1;
      },
      update(stage) {
        if (!isDone(stage)) return "continue";
        numbers.level++;
        return "accept";
      },
      observe() {
        const u = memory.values("u").slice();
        const diagnostics = Object.fromEntries(
          invariants.map(([name, { value }]) => [name, value(u)]),
        );
        return Promise.resolve({ fields: { u }, diagnostics });
      },
    };
  };

  const scheme: Scheme = {
    pieces: {},
    unknowns: ["u"],
    cfl: { usual: 0.5, limit: Infinity },
    needs: () => ({ ...needs, state: ["u"] }),
    assemble,
  };
  // A small wave still has the speed that dispersion gives the longest mode.
  const slowest = Math.abs(beta) * (2 * Math.PI / (grid.extent[1] - grid.extent[0])) ** 2;
  const speed = Math.abs(c0) + Math.abs(alpha) * largest(initial.u) + slowest;
  return { scheme, timescale: Math.min(grid.dx / speed, limit), limit, fixed: true };
}
