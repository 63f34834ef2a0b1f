/** From the keys of the scheme `projection` to the scheme. */
import { InputError } from "../../../core/errors.ts";
import type { Grid } from "../../../core/grid.ts";
import type { WaterModel } from "../../../core/model.ts";
import type { Scheme } from "../../../core/scheme.ts";
import { overGrid } from "../../../schema/context.ts";
import { names } from "../../../schema/formula.ts";
import { withPieces } from "../../../schema/pieces.ts";
import type { Options } from "./context.ts";
import { projection } from "./scheme.ts";

type Pieces = Parameters<typeof withPieces>[1];

interface Choice extends Omit<Options, "order" | "coupling">, Omit<Pieces, "integrator"> {
  readonly order?: number;
  readonly integrator?: { readonly id: string };
  readonly coupling?: string | number;
}

/** The order of the scheme. The keys `order` and `integrator` both set it, and must agree. */
function orderOf({ order, integrator }: Choice, grid: Grid): 1 | 2 {
  if (!integrator) return (order ?? (grid.y ? 1 : 2)) === 1 ? 1 : 2;
  const own = integrator.id === "euler" ? 1 : 2;
  if ((order ?? own) === own) return own;
  const problemText =
    `it is ${order}, and the integrator ${integrator.id} has order ${own}. Keep one.`;
  throw new InputError(["scheme", "order"], problemText);
}

function couplingOf({ coupling }: Choice, grid: Grid): Options["coupling"] {
  if (coupling === undefined) return undefined;
  const at = overGrid(coupling, grid, ["scheme", "coupling"]);
  const first = at(0);
  return names(String(coupling), "t") ? at : () => first;
}

export function projectionOf(choice: Choice, model: WaterModel, grid: Grid): Scheme {
  const { adaptive, reconstruction, flux } = choice;
  if (adaptive && adaptive.to <= adaptive.from) {
    const problemText =
      `${adaptive.to} leaves the interface no width. Give more than ${adaptive.from}.`;
    throw new InputError(["scheme", "adaptive", "to"], problemText);
  }
  const options = { ...choice, order: orderOf(choice, grid), coupling: couplingOf(choice, grid) };
  return withPieces(projection(model, options, grid), { reconstruction, flux });
}
