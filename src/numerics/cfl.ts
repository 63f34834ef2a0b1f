/**
 * The length of a step, Δt = cfl/max(rate), unless the case fixes it; and the times of its stages.
 */
import type { Kernel, PassOptions } from "../core/backend.ts";
import type { Conditions } from "../core/conditions.ts";
import type { Timing } from "../core/scheme.ts";
import { inflowLimit } from "./inflow-limit.ts";
import type { KernelContext } from "./kernel-context.ts";
import { nextStep } from "./step-size.ts";

type Run = KernelContext<unknown, Conditions>;

/** Times a stage, which lies `at` a fraction of its step. */
export type StageTimer = (stage: Timing, place: Readonly<Record<"at" | "weight", number>>) => void;

export interface StepControl {
  /** Sets the limit of the next step from the state at time t. */
  plan(t: number): void;
  begin: StageTimer;
}

/** Gives the length of the step that starts: the case's own, or one within `numbers.dt`. */
export function stepLength(
  { numbers, problem }: Pick<Run, "numbers" | "problem">,
): (stage: Timing) => number {
  const { step, cfl = 1 } = problem.case.time;
  const withinInflows = inflowLimit(problem, cfl);
  return ({ start, remaining }) => {
    return nextStep(step, step ?? withinInflows(start, Math.min(numbers.dt, remaining)), remaining);
  };
}

export function stageTimer(run: Run): StageTimer {
  const { scalars } = run;
  const lengthOf = stepLength(run);
  return (stage, { at, weight }) => {
    if (stage.index === 0) stage.dt = scalars.dt = lengthOf(stage);
    stage.weight = scalars.weight = weight;
    stage.t = stage.start + at * stage.dt;
  };
}

/**
 * `rate` gives a cell's Courant number for a step of 1, and `defaultCfl` serves a case that gives
 * none.
 */
export function cflControl(
  run: Run,
  rate: Kernel,
  defaultCfl: number,
  options?: PassOptions,
): StepControl {
  const { cfl = defaultCfl, every } = run.problem.case.time;
  const fastest = run.reduce("max", rate, options);
  return {
    plan() {
      run.numbers.dt = Math.min(cfl / fastest(), every);
    },
    begin: stageTimer(run),
  };
}
