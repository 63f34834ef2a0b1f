/** The time keys of a case over a bed, with their defaults and their limits. */
import type { Fields } from "../../core/backend.ts";
import { InputError } from "../../core/errors.ts";
import type { Time } from "../../core/frame.ts";
import { rounded } from "../../core/text.ts";
import type { BuildContext } from "../../schema/context.ts";
import type { CheckedCase } from "../schema.ts";

/** More steps than these mean a mistake in a unit or an exponent. */
export const MOST_STEPS = 1e9;

export function timeOf(
  choice: CheckedCase["time"],
  { h, u, v }: Fields,
  { grid, model, scheme, warn }: BuildContext,
): Time {
  const { usual, limit } = scheme.cfl;
  const { end, every = end / 100, step, cfl = usual } = choice;
  const crossing = 1 / h.reduce((fastest, depth, j) => {
    const c = Math.sqrt(model.parameters.g * depth);
    const along = (Math.abs(u[j]) + c) / grid.dx;
    return Math.max(fastest, grid.dy ? along + (Math.abs(v[j]) + c) / grid.dy : along);
  }, 0);

  const intervals = [
    { path: ["time", "every"], length: every, hint: "Lengthen it" },
    step === undefined
      ? { path: ["domain"], length: cfl * crossing, hint: "Use fewer cells or a longer domain" }
      : { path: ["time", "step"], length: step, hint: "Lengthen it" },
  ];
  for (const { path, length, hint } of intervals) {
    if (end / length <= MOST_STEPS) continue;
    throw new InputError(
      path,
      `with steps of ${rounded(length, 3)} s, and cells of ${rounded(grid.dx, 3)} m, reaching ` +
        `t = ${end} s would take ${rounded(end / length, 2)} steps. ${hint}, or lower time.end.`,
    );
  }

  if (step !== undefined && Math.min(step, every) > limit * crossing) {
    warn(
      `time.step: ${step} s is beyond the limit of stability, which is ` +
        `${rounded(limit * crossing, 3)} s at the start. Shorten it, or remove it.`,
    );
  }
  if (cfl > limit) {
    warn(`time.cfl: ${cfl} is beyond the limit of stability. Lower it to ${limit} or less.`);
  }
  return { ...choice, every, ...(step === undefined && { cfl }) };
}
