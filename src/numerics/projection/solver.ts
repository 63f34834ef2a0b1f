/**
 * The steps of a projection scheme. At first order, an Euler step of the hyperbolic part F is
 * projected. At second order (Parisot 2019, §3.5.1), with 𝒟 the force of the old pressures λⁿ:
 *
 *     U^(n+½) = Uⁿ − (δt/2)·F(Uⁿ)      + (δt/2)·𝒟(h^(n+½); λⁿ)
 *     U*      = Uⁿ −  δt·F(U^(n+½))    +  δt·𝒟(h^(n+½); λⁿ)
 *
 * and one projection of U* adds to λ. The paper takes the last 𝒟 at n + 1. The projection would
 * then undo it, and leave first order in time.
 */
import type { Solver, Timing, Workspace } from "../../core/scheme.ts";
import { stepLength } from "../cfl.ts";
import { snapshot } from "../passes.ts";
import type { Projector } from "./projector.ts";

/** Up to 1/2, the depth stays positive and the first order loses energy. */
export const CFL = { usual: 0.45, limit: 0.9 };

export interface ProjectionStepping {
  readonly order: 1 | 2;
  /** Whether the first order predicts with the old pressures too. The second always does. */
  readonly incremental?: boolean;
  /** The projection is skipped while each row of the constraint is kept this well. */
  readonly tolerance?: number;
}

/**
 * The kinds of stage: a whole Euler step, half of one, or a whole step by the rates at its middle.
 */
export type Substep = "euler" | "half" | "whole";

/** What a model on its grid gives the projection solver. */
export interface ProjectionParts extends Pick<Solver, "initialize" | "observe"> {
  /** The fields that a step advances. Each has a copy, with `Start` after its name. */
  readonly advanced: readonly string[];
  /** The projector. A model with no constraint has none. */
  readonly projector?: Projector;
  /** The greatest of speed over cell size. */
  rate(): number;
  reconstruct(stage: Timing, substep: Substep): void;
  /** Sets the fields to those at the start, plus `weight`·δt times the hyperbolic rates. */
  predict(stage: Timing, substep: Substep): void;
  /** Fills C, b and M for the predicted state. */
  constrain?(stage: Timing, substep: Substep): void;
  /** Applies the accelerations of the stored pressures for a time. */
  push(dt: number, substep: Substep): void;
  /** Applies the relaxation zones to the predicted state of a whole step. */
  relax?(t: number, dt: number): void;
  /** What is wrong with the step, if anything, and in which cell. */
  failure?(): [symptom: string, cell: number] | undefined;
  finish?(t: number): void;
}

export function projectionSolver(
  { memory, numbers, problem, fail }: Workspace<unknown>,
  parts: ProjectionParts,
  { order, incremental = false, tolerance = 0 }: ProjectionStepping,
): Solver {
  const { step, cfl = CFL.usual, every } = problem.case.time;
  const { projector } = parts;
  const atStart = snapshot(memory, parts.advanced);
  const lengthOf = stepLength({ numbers, problem });
  const plan = (): void => {
    numbers.dt = Math.min(cfl / parts.rate(), every);
  };
  // The first pressures come from an Euler step, which is then thrown away.
  const substepOf = ({ index }: Timing): Substep => {
    if (order === 1 || !numbers.primed) return "euler";
    return index === 0 ? "half" : "whole";
  };

  const project = (projector: Projector, stage: Timing): void => {
    projector.compare();
    if (tolerance > 0 && projector.misfit() <= tolerance) return;
    if (!projector.project(stage.dt)) fail(stage.t, "the projection has no solution");
    if (order === 1 || numbers.primed) numbers.projections++;
  };

  return {
    initialize() {
      parts.initialize();
      numbers.primed = projector ? 0 : 1;
      numbers.projections = 0;
      plan();
    },

    begin(stage) {
      const { index, start } = stage;
      if (index === 0) stage.dt = lengthOf(stage);
      stage.weight = substepOf(stage) === "half" ? 1 / 2 : 1;
      stage.t = substepOf(stage) === "whole" ? start + stage.dt / 2 : start;
    },

    reconstruct: (stage) => parts.reconstruct(stage, substepOf(stage)),

    flux(stage) {
      if (stage.index === 0) atStart.take();
      parts.predict(stage, substepOf(stage));
    },

    ellipticSolve(stage) {
      const substep = substepOf(stage);
      if (projector && substep === "whole") parts.push(stage.dt, substep);
      if (substep !== "half") parts.relax?.(stage.start + stage.dt, stage.dt);
      if (!projector) return;
      parts.constrain?.(stage, substep);
      if (substep === "half" || (order === 1 && incremental)) {
        projector.hold();
        parts.push(stage.weight * stage.dt, substep);
      } else if (substep === "euler") projector.pressure.fill(0);
      if (substep !== "half") project(projector, stage);
    },

    update(stage) {
      const substep = substepOf(stage);
      const failure = parts.failure?.();
      if (failure && (step !== undefined || cfl > CFL.limit)) fail(stage.t, ...failure);
      if (failure || (order === 2 && substep === "euler")) {
        if (failure) numbers.dt = stage.dt / 2;
        numbers.primed = failure && projector ? 0 : 1;
        atStart.restore();
        return "reject";
      }
      if (substep === "half") return "continue";
      parts.finish?.(stage.start + stage.dt);
      plan();
      return "accept";
    },

    async observe(isLast) {
      const { projections } = numbers;
      const seen = await parts.observe(isLast);
      return tolerance > 0 ? { ...seen, diagnostics: { ...seen.diagnostics, projections } } : seen;
    },
  };
}
