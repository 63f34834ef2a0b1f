/** Elevations on the grid, from points or from a file. */
import type { Path } from "../../core/errors.ts";
import { axesOf, sizeOf } from "../../core/grid.ts";
import { type Points, polyline } from "../../numerics/interpolation.ts";
import type { BuildContext, Built, FileTools } from "../../schema/context.ts";
import type { SurveyChoice } from "../../schema/file-keys.ts";

export type FileContext = FileTools & Pick<BuildContext, "grid" | "reference">;

/** Values on the grid, and how their file lies if it is a map. */
export type Surveyed<Choice> = Built<Float64Array, Choice> & Pick<BuildContext, "reference">;

/** The elevations of a profile along x, which are the same in every row. */
export function elevationsFromProfile(
  points: Points,
  path: Path,
  { grid, warn }: Pick<FileContext, "grid" | "warn">,
): Float64Array {
  const { x, extent: [from, to] } = grid;
  const [first, last] = [points[0][0], points[points.length - 1][0]];
  if (points.length > 1 && (last <= from || first >= to)) {
    warn(
      `${path.join(".")}: its points span [${first}, ${last}], all outside the domain, so it is ` +
        "flat.",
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
): Promise<Surveyed<SurveyChoice>> {
  const [{ openSurvey }, { onGrid }] = await Promise.all([
    import("./survey-file.ts"),
    import("./on-grid.ts"),
  ]);
  const { grid, warn, note } = ground;
  const domain = axesOf(grid).map(({ extent }) => extent);
  const survey = await openSurvey(given, path, { ...ground, domain });
  const { choice } = survey;
  if ("points" in survey) {
    note(path, given.file, survey.facts);
    return { value: elevationsFromProfile(survey.points, path, ground), choice };
  }
  const { values, facts } = await onGrid(survey, grid, path, warn);
  note(path, given.file, facts);
  return { value: values, choice, reference: grid.y && survey };
}
