/** The initial states of the models with vorticity and of the extended Boussinesq equations. */
import type { Fields } from "../../core/backend.ts";
import { InputError, type Path } from "../../core/errors.ts";
import { cellAt, placeOf } from "../../core/grid.ts";
import { quoted } from "../../core/text.ts";
import { type BuildContext, type Built, overGrid } from "../../schema/context.ts";
import {
  type Corrected,
  correctedWave,
} from "../../water/models/extended-boussinesq/correctors.ts";

function requireModel(id: string, path: Path, { model }: BuildContext): void {
  if (model.id === id) return;
  const problemText =
    `this type is for the model ${id}, and not for ${model.id}. Change one of them.`;
  throw new InputError([...path, "type"], problemText);
}

export function correctedSolitary<Choice extends Corrected>(
  choice: Choice,
  path: Path,
  context: BuildContext,
): Built<Fields, Choice> {
  requireModel("extended-boussinesq", path, context);
  const { bed, grid, model: { parameters: { g } } } = context;
  const [from, to] = grid.extent;
  if (choice.at < from || choice.at > to) {
    const problemText =
      `${choice.at} is outside the domain. Put the crest between ${from} and ${to}.`;
    throw new InputError([...path, "at"], problemText);
  }
  const depth = -bed[cellAt(grid, choice.at)];
  return { value: correctedWave(choice, { g, depth, grid, path }), choice };
}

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
