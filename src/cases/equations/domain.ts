/** The nodes and the boundaries of a model with no bed. */
import * as z from "zod";
import { ENDS, SIDES } from "../../core/boundary.ts";
import type { Equation } from "../../core/equation.ts";
import { InputError } from "../../core/errors.ts";
import { type Grid, nodeGrid } from "../../core/grid.ts";
import { keys } from "../../schema/values.ts";
import { checked } from "../check.ts";
import { gridOf } from "../domain.ts";
import { CELLS, type EquationCase } from "../schema.ts";

const edge = z.discriminatedUnion("type", [
  keys({ type: z.enum(["periodic", "zero", "open", "mirror", "exact", "held"]) }),
  keys({ type: z.literal("oblique"), slope: z.number() }),
]);

type Edges = Record<string, z.output<typeof edge>>;

/** A side that is not given is like the left one. */
export function equationBoundariesOf(
  { boundaries, domain }: EquationCase,
  model: Equation,
  id: string,
): Edges {
  const sides = domain.y ? SIDES : ENDS;
  const stray = Object.keys(boundaries).find((side) => !sides.some((one) => one === side));
  if (stray) throw new InputError(["boundaries", stray], "the domain has no y. Remove this key.");
  const takes = (scheme: string): readonly string[] => model.schemes[scheme].ends ?? ["periodic"];
  const left = boundaries.left ?? { type: takes(id)[0] };
  const edges = sides.map((side): [string, Edges[string]] => {
    const path = ["boundaries", side];
    const given = boundaries[side] ?? left;
    const { type } = given;
    if (type !== undefined && !takes(id).includes(type)) {
      const others = Object.keys(model.schemes).filter((other) => takes(other).includes(type));
      throw new InputError(
        path,
        `the scheme ${id} has no ${type} ends. Choose from: ${takes(id).join(", ")}` +
          `${others.length > 0 ? `; or take a scheme that has them: ${others.join(", ")}` : ""}.`,
      );
    }
    const whole = checked(edge, given, path);
    if ((type === "periodic") !== (left.type === "periodic")) {
      const problemText =
        `it is "${type}", and the left is "${left.type}". Make all periodic, or none.`;
      throw new InputError(path, problemText);
    }
    if (type === "oblique" && /left|right/.test(side)) {
      throw new InputError(path, "only south and north can be oblique. Use zero, open or exact.");
    }
    return [side, whole];
  });
  return Object.fromEntries(edges);
}

export function nodesOf(
  domain: EquationCase["domain"],
  { id, dimensions }: Equation,
  periodic: boolean,
): Grid {
  if (domain.y && !dimensions.includes(2)) {
    throw new InputError(["domain", "y"], `${id} is 1D. Give x alone, or use kp or benney-luke.`);
  }
  return gridOf(domain, CELLS.most, (extent, cells) => nodeGrid(extent, cells, periodic));
}
