/** The four operators of a stage. Each runs its part of the scheme, and may swap a piece of it. */
import { map, type OperatorFunction } from "rxjs";
import type { Piece } from "../core/scheme.ts";
import { type Phase, PHASES, type Stage } from "../core/stage.ts";
import type { NumericalFlux } from "../numerics/fluxes.ts";
import type { Integrator } from "../numerics/integrators.ts";
import type { TridiagonalSolver } from "../numerics/linear/tridiagonal.ts";
import type { Reconstruction } from "../numerics/reconstructions.ts";
import type { TimeIntegrator } from "../numerics/time/stepper.ts";
import { requireFinite } from "./failure.ts";
import { Run } from "./run.ts";

/** @internal */
type Step<From extends Phase, To extends Phase> = OperatorFunction<Stage<From>, Stage<To>>;

function step<From extends Phase, To extends Phase>(
  phase: To,
  role: string,
  piece: Piece | undefined,
  work: (run: Run) => void,
): Step<From, To> {
  const previous = PHASES[PHASES.indexOf(phase) - 1];
  return map((stage) => {
    const run = Run.of(stage, previous);
    if (!run.settingUp) work(run);
    else {
      if (piece) run.plan.swap(role, piece);
      if (phase === "update") run.open();
    }
    run.after = phase;
    return run as Stage as Stage<To>;
  });
}

/** Finds the values at the faces of the cells. */
export function reconstruct(reconstruction?: Reconstruction): Step<"stages", "reconstruct"> {
  return step("reconstruct", "reconstruction", reconstruction, (run) => {
    run.machine.solver.reconstruct?.(run);
  });
}

/** Advances the unknowns by their fluxes and source terms. A forcing goes after it. */
export function flux(numericalFlux?: NumericalFlux): Step<"reconstruct", "flux"> {
  return step("flux", "flux", numericalFlux, (run) => run.machine.solver.flux?.(run));
}

/** Recovers the velocity from the new unknowns. */
export function ellipticSolve(solver?: TridiagonalSolver): Step<"flux", "ellipticSolve"> {
  return step("ellipticSolve", "solver", solver, (run) => {
    // The solve would spread one bad value over the whole grid, and hide where it arose.
    for (const { name, sum } of run.machine.sums) {
      if (!Number.isFinite(sum())) requireFinite(run.problem, run.t, name, run.values(name));
    }
    run.machine.solver.ellipticSolve?.(run);
  });
}

/** Goes on to the next stage or, after the last, accepts the step and plans the next. */
export function update(integrator?: Integrator | TimeIntegrator): Step<"ellipticSolve", "update"> {
  return step("update", "integrator", integrator, (run) => {
    run.conclude(run.machine.solver.update(run));
  });
}
