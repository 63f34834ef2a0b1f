/**
 * The leapfrog y^(n+1) = y^(n−1) + 2τ·f(yⁿ), after one Euler step, and its relatives in Sanz-Serna
 * and Manoranjan (1983):
 *
 *     plain             τ = Δt
 *     normalized        the same, and then y is scaled to its first norm (2.8)
 *     celf              τ = ⟨yⁿ − y^(n−1), f⟩/⟨f, f⟩ (2.11), and t_(n+1) = t_(n−1) + 2τ (2.2c)
 *     celf-fixed-step   that τ, but t moves by Δt. It does not converge in general.
 */
import { rounded } from "../../core/text.ts";
import { add, combine, dot, scale, vectors } from "../vectors.ts";
import type { Stepper, StepperContext, TimeIntegrator } from "./stepper.ts";

type Kind = "plain" | "normalized" | "celf" | "celf-fixed-step";

/** Below this fraction of the first step, CELF would never reach the end. */
const COLLAPSED = 1e-3;

function stepper(kind: Kind, smoothEvery: number, context: StepperContext): Stepper {
  const { system, y, next, numbers, fail } = context;
  const { weights } = system;
  const previous = context.array("previous");
  const [f, work] = vectors(2, y.length);
  let isSmoothing = false;
  let elapsed = 0;

  const circularStep = (): number => {
    combine(work, 1, y, -1, previous);
    const square = dot(f, f, weights);
    const tau = square > 0 ? dot(work, f, weights) / square : numbers.dt;
    if (tau > COLLAPSED * numbers.dt) return tau;
    return fail(
      `the step of CELF has collapsed to ${rounded(tau, 3)}`,
      "Start from a shorter time.step, or take another integrator.",
    );
  };

  /** Writes the next level, and gives the time from this one to it. */
  const leap = (dt: number): number => {
    if (numbers.level++ === 0) {
      combine(next, 1, y, dt, f);
      return dt;
    }
    const tau = kind === "celf" || kind === "celf-fixed-step" ? circularStep() : dt;
    combine(next, 1, previous, 2 * tau, f);
    return kind === "celf" ? 2 * tau - numbers.lastStep : dt;
  };

  /**
   * Zabusky's smoother, Salupere (1995), eq. 18, whose first line must end in the level j − 1. Both
   * levels become (1, 2, 1)/4 of their neighbours in time, for which a second stage looks ahead.
   */
  const smooth = (dt: number): void => {
    combine(work, 1 / 2, y, 1 / 4, previous);
    add(work, 1 / 4, next);
    combine(next, 1 / 2, next, 1 / 2, y);
    add(next, dt / 2, f);
    previous.set(work);
  };

  return {
    initialize() {
      numbers.level = 0;
      numbers.firstSquare = dot(y, y, weights);
    },
    begin(stage) {
      if (stage.index === 0) elapsed = 0;
      stage.t += elapsed;
      return isSmoothing ? next : y;
    },
    flux() {
      system.flux(f);
      return f;
    },
    solve: () => system.linear?.add(f, isSmoothing ? next : y),
    update(stage) {
      if (isSmoothing) {
        smooth(stage.dt);
        isSmoothing = false;
        return "accept";
      }
      elapsed += numbers.lastStep = leap(stage.dt);
      if (kind === "normalized") {
        scale(next, Math.sqrt(numbers.firstSquare / dot(next, next, weights)) || 1);
      }
      isSmoothing = numbers.level % smoothEvery === 0;
      if (isSmoothing) return "continue";
      previous.set(y);
      // The odd and the even levels of CELF keep their own times, and one may fall behind the last.
      if (elapsed < COLLAPSED * numbers.dt) {
        y.set(next);
        return "continue";
      }
      stage.dt = elapsed;
      return "accept";
    },
  };
}

export function leapfrog(kind: Kind, smoothEvery = Infinity): TimeIntegrator {
  return {
    order: 2,
    explicit: true,
    // CELF finds the limit by itself.
    limit: kind === "celf" ? Infinity : 1,
    multilevel: true,
    start: (context) => stepper(kind, smoothEvery, context),
  };
}
