import { InputError } from "../core/errors.ts";
import { greatest } from "../core/numbers.ts";
import { rounded } from "../core/text.ts";
import { ordered } from "../io/ordered.ts";
import { limitSlope } from "../numerics/limit-slope.ts";
import { fromFile, fromProfile, type Ground } from "./levels.ts";
import type { CheckedCase } from "./schema.ts";
import { type Built, overGrid } from "./site.ts";

type Choice = CheckedCase["bed"];

/** The bed at the centres of the cells, at t = 0. */
export async function bedOf(choice: Choice, ground: Ground): Promise<Built<Float64Array, Choice>> {
  const path = ["bed"];
  if (typeof choice !== "object") return { value: overGrid(choice, ground.grid, path)(0), choice };
  const { file, points, positive, ...others } = choice;
  if (file !== undefined) return await fromFile({ ...choice, file }, path, ground);
  const [stray] = Object.keys(others);
  if (stray) throw new InputError([...path, stray], "this is for a file. Remove this key.");
  const levels = fromProfile(ordered(points!, "bed.points", ground.warn), path, ground);
  return { value: positive === "down" ? levels.map((z) => -z) : levels, choice };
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
