/**
 * Strang's splitting: half a linear step, the flow of the nonlinear term, and half a linear step.
 * Its compositions and extrapolations are those of Einkemmer and Ostermann (2015), section 5.
 */
import { combine, multiply, type Vector, vectors } from "../vectors.ts";
import { phiFunctions } from "./exponential.ts";
import type { Stepper, StepperContext, TimeIntegrator } from "./stepper.ts";

const triple = 1 / (2 - Math.cbrt(2));
const suzuki = 1 / (4 - Math.cbrt(4));
const [g1, g2] = [0.28, 0.62546642846767004501];

/** The lengths of the Strang steps, as fractions of the whole. */
export const COMPOSITIONS = {
  "strang": [1],
  "triple-jump": [triple, 1 - 2 * triple, triple],
  "suzuki": [suzuki, suzuki, 1 - 4 * suzuki, suzuki, suzuki],
  // McLachlan (1995), the symmetric composition of order 4 in five stages.
  "mclachlan": [g1, g2, 1 - 2 * g1 - 2 * g2, g2, g1],
};

/** A stage for each Strang step, which advances its own state in place. */
function strangSteps(
  { system, y, fail }: StepperContext,
  fractions: readonly number[],
  states: readonly Vector[],
): Pick<Stepper, "begin" | "flux" | "solve"> {
  const halves = vectors(fractions.length, y.length);
  let preparedFor = NaN;
  const halfStep = (i: number): void => {
    multiply(states[i], halves[i], states[i]);
    system.constrain?.(states[i]);
  };
  return {
    begin({ index, dt }) {
      for (let i = 0; dt !== preparedFor && i < halves.length; i++) {
        phiFunctions([halves[i]], fractions[i] * dt / 2, system.linear?.symbol);
      }
      preparedFor = dt;
      halfStep(index);
      return states[index];
    },
    flux({ index, dt }) {
      const problemText = system.flow!(states[index], fractions[index] * dt);
      if (problemText) fail(problemText, "Shorten time.step, or lower time.cfl.");
    },
    solve: ({ index }) => halfStep(index),
  };
}

export function composition(fractions: readonly number[]): TimeIntegrator {
  const start = (context: StepperContext): Stepper => {
    const steps = strangSteps(context, fractions, fractions.map(() => context.next));
    return {
      ...steps,
      begin(stage) {
        if (stage.index === 0) context.next.set(context.y);
        return steps.begin(stage);
      },
      update: ({ index }) => index < fractions.length - 1 ? "continue" : "accept",
    };
  };
  return {
    explicit: false,
    limit: 1 / Math.max(...fractions.map(Math.abs)),
    order: fractions.length > 1 ? 4 : 2,
    multilevel: false,
    start,
  };
}

/**
 * (4·fine − coarse)/3, of two half steps and a whole one. The global form keeps the two runs apart,
 * and the local form starts both afresh in each step.
 */
export function richardson(scope: "global" | "local"): TimeIntegrator {
  const isGlobal = scope === "global";
  const start = (context: StepperContext): Stepper => {
    const { y, next, array } = context;
    const [coarse, fine] = isGlobal ? [array("coarse"), array("fine")] : vectors(2, y.length);
    const steps = strangSteps(context, [1, 1 / 2, 1 / 2], [coarse, fine, fine]);
    const initialize = (): void => {
      coarse.set(y);
      fine.set(y);
    };
    return {
      ...steps,
      initialize,
      begin(stage) {
        if (stage.index === 0 && !isGlobal) initialize();
        return steps.begin(stage);
      },
      update({ index }) {
        if (index < 2) return "continue";
        combine(next, 4 / 3, fine, -1 / 3, coarse);
        return "accept";
      },
    };
  };
  return { explicit: false, limit: 1, order: 4, multilevel: isGlobal, start };
}
