/** From the case of a model with no bed to a problem. */
import type { Equation, Prepared } from "../../core/equation.ts";
import { InputError, type Warn } from "../../core/errors.ts";
import { frozen, type Time } from "../../core/frame.ts";
import type { Problem } from "../../core/problem.ts";
import { rounded } from "../../core/text.ts";
import { evenStep } from "../../numerics/step-size.ts";
import { checkGauges } from "../../operators/gauges.ts";
import type { FileTools } from "../../schema/context.ts";
import { loadEquation } from "../catalogue.ts";
import type { EquationCase } from "../schema.ts";
import { MOST_STEPS } from "../water/time.ts";
import { equationBoundariesOf, nodesOf } from "./domain.ts";
import { stateOf, warnIfUnresolved } from "./initial.ts";
import { schemeOf } from "./scheme.ts";

function timeOf(given: Time, { scheme, timescale, limit, fixed }: Prepared, warn: Warn): Time {
  const { cfl = scheme.cfl.usual, ...others } = given;
  const { end, every, step = evenStep(cfl * timescale, every) } = given;
  const key = every <= step ? "every" : given.step ? "step" : "cfl";
  const length = Math.min(step, every);
  if (end / length > MOST_STEPS) {
    throw new InputError(
      ["time", key],
      `with steps of ${rounded(length, 3)}, reaching t = ${end} would take ` +
        `${rounded(end / length, 2)} steps. Raise it, use fewer cells, or lower time.end.`,
    );
  }
  if ((fixed ? step : length) > limit) {
    warn(
      `time.${given.step ? "step" : "cfl"}: a step of ${rounded(step)} is beyond the limit of ` +
        `stability, which is ${rounded(limit)}. Shorten it, or remove it.`,
    );
  }
  return fixed || given.step ? { ...others, step } : { ...others, cfl };
}

export async function equationProblem(
  given: EquationCase,
  own: readonly Equation[],
  tools: FileTools,
): Promise<Omit<Problem, "devices" | "warn" | "namedScheme">> {
  const { warn } = tools;
  const model = own.find(({ id }) => id === given.model.id) ?? await loadEquation(given.model);
  const { value: pieces, choice: named } = schemeOf(given.scheme, model);
  const boundaries = equationBoundariesOf(given, model, named.id);
  const grid = nodesOf(given.domain, model, boundaries.left.type === "periodic");
  checkGauges(given.gauges, grid);
  const state = await stateOf(given.initial, model, grid, tools);
  warnIfUnresolved(state.value.initial, grid, warn);

  const draft = {
    ...given,
    model: { ...given.model, ...model.parameters },
    scheme: named,
    initial: state.choice,
    boundaries,
    time: { ...given.time, every: given.time.every ?? given.time.end / 100 },
  };
  const refuse = (problemText: string): never => {
    throw new InputError(["scheme"], problemText);
  };
  const conditions = { case: draft, grid, ...state.value };
  const choices = { options: named, pieces, refuse, warn };
  const prepared = model.schemes[named.id].prepare(conditions, choices);
  const full = frozen({ ...draft, time: timeOf(draft.time, prepared, warn) });
  return { ...conditions, case: full, model, scheme: prepared.scheme };
}
