import { InputError } from "../core/errors.ts";
import { axesOf, sizeOf } from "../core/grid.ts";
import { greatest } from "../core/numbers.ts";
import { quoted, rounded } from "../core/text.ts";
import { ordered } from "../io/ordered.ts";
import { bilinear, type Lattice, type Points, polyline } from "../numerics/interpolation.ts";
import { limitSlope } from "../numerics/limit-slope.ts";
import type { CheckedCase } from "./schema.ts";
import { type Built, overGrid, type Site } from "./site.ts";

type Choice = CheckedCase["bed"];
type Ground = Pick<Site, "grid" | "read" | "warn">;

async function surveyed(
  choice: Exclude<Choice, string | number>,
  ground: Ground,
): Promise<[Points | Lattice, typeof choice]> {
  if (choice.y !== undefined && !ground.grid.y) {
    throw new InputError(["bed", "y"], "the domain has no y. Remove this key.");
  }
  if (choice.file !== undefined) {
    const { readBed } = await import("./tables.ts");
    return await readBed({ ...choice, file: choice.file }, ground);
  }
  const stray = (["x", "y", "column"] as const).find((key) => key in choice);
  if (stray) throw new InputError(["bed", stray], "only a file has columns. Remove this key.");
  return [ordered(choice.points!, "bed.points", ground.warn), choice];
}

/** A profile along x is the same in every row. */
function fromProfile(points: Points, { grid, warn }: Ground): Float64Array {
  const { x, extent: [from, to] } = grid;
  const [first, last] = [points[0][0], points[points.length - 1][0]];
  if (points.length > 1 && (last <= from || first >= to)) {
    warn(`bed: its points span [${first}, ${last}], all outside the domain, so the bed is flat.`);
  }
  const row = x.map(polyline(points));
  return new Float64Array(sizeOf(grid)).map((_, j) => row[j % x.length]);
}

function fromLattice(lattice: Lattice, { grid, warn }: Ground): Float64Array {
  const spans = [lattice.x, lattice.y].map((lines) => [lines[0], lines[lines.length - 1]]);
  const isCovered = axesOf(grid).every(({ x, dx }, axis) => {
    return x[0] >= spans[axis][0] - dx && x[x.length - 1] <= spans[axis][1] + dx;
  });
  if (!isCovered) {
    warn(
      `bed: the file covers x in ${quoted(spans[0])} and y in ${quoted(spans[1])}, and the ` +
        "domain reaches beyond that. There the bed keeps the values of the file's edge.",
    );
  }
  return bilinear(lattice, grid.x, grid.y!);
}

/** The bed at the centres of the cells, at t = 0. */
export async function bedOf(choice: Choice, ground: Ground): Promise<Built<Float64Array, Choice>> {
  if (typeof choice !== "object") {
    return { value: overGrid(choice, ground.grid, ["bed"])(0), choice };
  }
  const [survey, filled] = await surveyed(choice, ground);
  const levels = "x" in survey ? fromLattice(survey, ground) : fromProfile(survey, ground);
  return { value: filled.positive === "down" ? levels.map((z) => -z) : levels, choice: filled };
}

/** The bed with no slope above a limit, and a notice if that changes it. */
export function smoothed(bed: Float64Array, slope: number, { grid, warn }: Ground): Float64Array {
  const result = limitSlope(bed, slope, grid);
  const changes = result.map((value, j) => Math.abs(value - bed[j]));
  const most = greatest(changes);
  if (most > 0) {
    const count = changes.filter((change) => change > 0).length;
    warn(
      `bed: smoothed to a slope of at most ${slope}, since the equations do not hold at a step. ` +
        `${count} cells changed, by up to ${rounded(most, 3)} m, at ` +
        `x = ${rounded(grid.x[changes.indexOf(most)])} m.`,
    );
  }
  return result;
}
