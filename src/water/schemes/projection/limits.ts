/** The options of the projection scheme that do not go with some cases. */
import type { Conditions, Water } from "../../../core/conditions.ts";
import { InputError, type Path } from "../../../core/errors.ts";
import type { Grid } from "../../../core/grid.ts";
import { least } from "../../../core/numbers.ts";
import type { Reconstruction } from "../../../numerics/reconstructions.ts";
import type { Structure } from "../../models/projected/structure.ts";
import { requireStillDepth } from "../../still.ts";
import type { Options } from "./context.ts";

type Given = Water & Pick<Conditions, "grid" | "initial">;

function refuseInPlane(path: Path, what: string, hint: string): never {
  throw new InputError(path, `in 2D the scheme projection does not take ${what}. ${hint}`);
}

export function refuseSlopes({ reach, name }: Reconstruction, grid: Grid): void {
  if (!grid.y || reach === 0) return;
  const what = `the reconstruction ${name?.id ?? "that was given"}`;
  refuseInPlane(["scheme", "reconstruction"], what, "Take constant.");
}

export function refuseUnsupported(
  id: string,
  { weaklyNonlinear, alpha = 1 }: Structure,
  { order, form }: Options,
  context: Given,
): void {
  if (weaklyNonlinear) requireStillDepth(id, context);
  if (form === "pressure" && least(context.initial.h) === 0) {
    const problemText =
      '"pressure" divides by the depth, and this case has dry land. Take "velocity".';
    throw new InputError(["scheme", "form"], problemText);
  }
  if (!context.grid.y) return;
  if (order === 2) refuseInPlane(["scheme"], "the second order", "Give order: 1.");
  if (alpha > 1) refuseInPlane(["model", "alpha"], `an alpha of ${alpha}`, "Give 1.");
  if (form === "compact") refuseInPlane(["scheme", "form"], '"compact"', 'Take "velocity".');
}
