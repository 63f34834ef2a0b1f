/** The grid of a case. */
import { InputError } from "../core/errors.ts";
import { type Grid, planeOf } from "../core/grid.ts";
import { quoted, rounded } from "../core/text.ts";
import type { CheckedCase } from "./schema.ts";

/** A grid along one axis. Cells too narrow to tell apart in double precision are refused. */
function distinct(grid: Grid, axis: "x" | "y"): Grid {
  const { dx, extent } = grid;
  if (Number.isFinite(dx) && dx > 1e-12 * Math.max(-extent[0], extent[1])) return grid;
  throw new InputError(
    ["domain", axis],
    `${quoted(extent)} gives cells of ${rounded(dx)} m, which numbers of that size cannot tell ` +
      `apart. Measure ${axis} from a point in the domain, in metres.`,
  );
}

/** The grid of a domain. `axis` lays out x, and then y. `most` bounds the number of cells. */
export function gridOf(
  { x, y, cells }: CheckedCase["domain"],
  most: number,
  axis: (extent: Grid["extent"], cells: number, name: "x" | "y") => Grid,
): Grid {
  const [columns, rows] = [cells].flat();
  if ((y === undefined) !== (rows === undefined)) {
    const hint = y ? "two numbers, [along x, along y]" : "one number, or add domain.y";
    throw new InputError(["domain", "cells"], `${quoted(cells)} does not fit. Give ${hint}.`);
  }
  if (columns * rows > most) {
    const problemText = `${quoted(cells)} is too many. Keep their product to ${most}.`;
    throw new InputError(["domain", "cells"], problemText);
  }
  const along = distinct(axis(x, columns, "x"), "x");
  return y ? planeOf(along, distinct(axis(y, rows, "y"), "y")) : along;
}
