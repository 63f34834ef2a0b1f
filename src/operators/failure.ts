/** The errors of a run that has failed. */
import { RunError } from "../core/errors.ts";
import { placeOf } from "../core/grid.ts";
import type { Problem } from "../core/problem.ts";
import { rounded } from "../core/text.ts";

export function likelyCause({ case: { time: { step, cfl } }, scheme, bed }: Problem): string {
  if (step !== undefined) {
    return `the fixed time.step of ${step}${bed ? " s" : ""}. Shorten it, or remove it to let ` +
      "the run choose";
  }
  if (cfl !== undefined && cfl > scheme.cfl.usual) {
    return `the time.cfl of ${cfl}. Lower it to ${scheme.cfl.usual}`;
  }
  if (!bed) return "a grid too coarse for the wave, or too long a step. Lower time.cfl";
  return "a forcing or an inflow that is too strong there, or a grid too coarse for the flow";
}

/** The error of a run that has failed, with the cell if it is known. */
export function failure(
  problem: Problem,
  t: number,
  symptom: string,
  cell?: number,
  hint = `The likely cause is ${likelyCause(problem)}.`,
): RunError {
  const { grid, bed } = problem;
  // The models with no bed have no units.
  const [seconds, metres] = bed ? [" s", " m"] : ["", ""];
  const place = [`t = ${rounded(t, 6)}${seconds}`];
  if (cell !== undefined) place.push(placeOf(grid, cell, metres));
  return new RunError(`The run failed at ${place.join(", ")}: ${symptom}. ${hint}`);
}

/** Stops the run at the first cell of a field that is not finite. */
export function requireFinite(
  problem: Problem,
  t: number,
  name: string,
  field: Float64Array,
): void {
  for (let cell = 0; cell < field.length; cell++) {
    if (Number.isFinite(field[cell])) continue;
    throw failure(problem, t, `the field ${name} is not finite (${field[cell]})`, cell);
  }
}
