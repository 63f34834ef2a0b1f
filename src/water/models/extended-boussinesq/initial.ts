/** The corrected solitary wave of the extended Boussinesq equations, as an initial condition. */
import type { Fields } from "../../../core/backend.ts";
import { InputError, type Path } from "../../../core/errors.ts";
import { cellAt } from "../../../core/grid.ts";
import { type BuildContext, type Built, requireModel } from "../../../schema/context.ts";
import { type Corrected, correctedWave } from "./correctors.ts";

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
