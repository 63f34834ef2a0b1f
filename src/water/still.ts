import type { Conditions, Water } from "../core/conditions.ts";
import { InputError } from "../core/errors.ts";
import { placeOf } from "../core/grid.ts";
import { rounded } from "../core/text.ts";

/** Refuses a bed that reaches still water, for a model that is written about the still depth. */
export function requireStillDepth(
  model: string,
  { bed, grid }: Water & Pick<Conditions, "grid">,
): void {
  const cell = bed.findIndex((elevation) => elevation >= 0);
  if (cell < 0) return;
  throw new InputError(
    ["bed"],
    `it is at ${rounded(bed[cell])} m at ${placeOf(grid, cell)}, and ${model} needs a still ` +
      "depth everywhere. Keep the bed below 0, the level of still water, or take the model " +
      "serre.",
  );
}
