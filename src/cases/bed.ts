import { InputError, type Path } from "../core/errors.ts";
import { axesOf, sizeOf } from "../core/grid.ts";
import { greatest } from "../core/numbers.ts";
import { rounded } from "../core/text.ts";
import { ordered } from "../io/ordered.ts";
import { type Points, polyline } from "../numerics/interpolation.ts";
import { limitSlope } from "../numerics/limit-slope.ts";
import type { SurveyChoice } from "./file-keys.ts";
import type { CheckedCase } from "./schema.ts";
import { type Built, overGrid, type Site } from "./site.ts";

type Choice = CheckedCase["bed"];
type Ground = Pick<Site, "grid" | "read" | "warn">;

/** A profile along x is the same in every row. */
export function fromProfile(
  points: Points,
  path: Path,
  { grid, warn }: Omit<Ground, "read">,
): Float64Array {
  const { x, extent: [from, to] } = grid;
  const [first, last] = [points[0][0], points[points.length - 1][0]];
  if (points.length > 1 && (last <= from || first >= to)) {
    warn(
      `${
        path.join(".")
      }: its points span [${first}, ${last}], all outside the domain, so it is flat.`,
    );
  }
  const row = x.map(polyline(points));
  return new Float64Array(sizeOf(grid)).map((_, j) => row[j % x.length]);
}

/** The elevations in a file, at the centres of the cells. */
export async function fromFile(
  given: SurveyChoice,
  path: Path,
  ground: Ground,
): Promise<Built<Float64Array, SurveyChoice>> {
  const { charted, openSurvey } = await import("./surveyed.ts");
  const { grid, warn } = ground;
  const domain = axesOf(grid).map(({ extent }) => extent);
  const survey = await openSurvey(given, path, { ...ground, domain });
  const value = "points" in survey
    ? fromProfile(survey.points, path, ground)
    : charted(survey, grid, path, warn);
  return { value, choice: survey.choice };
}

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
