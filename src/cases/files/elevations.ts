/** Elevations on the grid, from points or from a file. */
import type { Path } from "../../core/errors.ts";
import { axesOf, sizeOf } from "../../core/grid.ts";
import { type Points, polyline } from "../../numerics/interpolation.ts";
import type { BuildContext, Built } from "../../schema/context.ts";
import type { SurveyChoice } from "../../schema/file-keys.ts";

export type FileContext = Pick<BuildContext, "grid" | "read" | "warn">;

/** The elevations of a profile along x, which are the same in every row. */
export function elevationsFromProfile(
  points: Points,
  path: Path,
  { grid, warn }: Omit<FileContext, "read">,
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
export async function elevationsFromFile(
  given: SurveyChoice,
  path: Path,
  ground: FileContext,
): Promise<Built<Float64Array, SurveyChoice>> {
  const { georeferenced, openSurvey } = await import("./bathymetry-file.ts");
  const { grid, warn } = ground;
  const domain = axesOf(grid).map(({ extent }) => extent);
  const survey = await openSurvey(given, path, { ...ground, domain });
  const value = "points" in survey
    ? elevationsFromProfile(survey.points, path, ground)
    : georeferenced(survey, grid, path, warn);
  return { value, choice: survey.choice };
}
