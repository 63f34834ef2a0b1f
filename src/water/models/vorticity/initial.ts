/** The initial shear of a flow with vorticity. */
import type { Fields } from "../../../core/backend.ts";
import { InputError, type Path } from "../../../core/errors.ts";
import { placeOf } from "../../../core/grid.ts";
import { quoted } from "../../../core/text.ts";
import { type BuildContext, type Built, overGrid, requireModel } from "../../../schema/context.ts";

/** ω and e, on top of those that the model gives still water. */
export function shear<Choice extends Record<"omega" | "e", string | number>>(
  choice: Choice,
  path: Path,
  context: BuildContext,
): Built<Fields, Choice> {
  requireModel("serre-vorticity", path, context);
  const omega = overGrid(choice.omega, context.grid, [...path, "omega"])(0);
  const e = overGrid(choice.e, context.grid, [...path, "e"])(0);
  const cell = e.findIndex((value) => value < 0);
  if (cell < 0) return { value: { omega, e }, choice };
  throw new InputError(
    [...path, "e"],
    `${quoted(choice.e)} is negative at ${placeOf(context.grid, cell)}, and e is a mean square. ` +
      "Write max(0, ...).",
  );
}
