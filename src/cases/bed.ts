import { InputError } from "../core/errors.ts";
import { greatest } from "../core/numbers.ts";
import { rounded } from "../core/text.ts";
import { ordered } from "../io/ordered.ts";
import { type Points, polyline } from "../numerics/interpolation.ts";
import { limitSlope } from "../numerics/limit-slope.ts";
import type { CheckedCase } from "./schema.ts";
import { type Built, sampled, type Site } from "./site.ts";

type Choice = CheckedCase["bed"];
type Ground = Pick<Site, "grid" | "read" | "warn">;

async function surveyed(
  choice: Exclude<Choice, string | number>,
  ground: Ground,
): Promise<[Points, typeof choice]> {
  if (choice.file !== undefined) {
    const { readBed } = await import("./tables.ts");
    return await readBed({ ...choice, file: choice.file }, ground);
  }
  const stray = (["x", "column"] as const).find((key) => key in choice);
  if (stray) throw new InputError(["bed", stray], "only a file has columns. Remove this key.");
  return [ordered(choice.points!, "bed.points", ground.warn), choice];
}

/** The bed at the centres of the cells. */
export async function bedOf(choice: Choice, ground: Ground): Promise<Built<Float64Array, Choice>> {
  const { grid: { x, extent: [from, to] }, warn } = ground;
  if (typeof choice !== "object") return { value: sampled(choice, "x", x, ["bed"]), choice };
  const [points, filled] = await surveyed(choice, ground);
  const [first, last] = [points[0][0], points[points.length - 1][0]];
  if (points.length > 1 && (last <= from || first >= to)) {
    warn(`bed: its points span [${first}, ${last}], all outside the domain, so the bed is flat.`);
  }
  const elevation = polyline(points);
  const sign = filled.positive === "down" ? -1 : 1;
  return { value: x.map((position) => sign * elevation(position)), choice: filled };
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
