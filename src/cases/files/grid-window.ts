/** A window of a grid, as elevations on lines in metres. */
import { InputError, type Path } from "../../core/errors.ts";
import type { FileFacts } from "../../core/reader.ts";
import { rounded } from "../../core/text.ts";
import type { MappedLines } from "../../io/crs/mapped-lines.ts";
import type { Spans } from "../../io/crs/placement.ts";
import { cut, isSmall, valuesOf } from "../../io/grids/rasters.ts";
import { gridFacts, type Reading } from "../../io/grids/reading.ts";
import { type Range, type Raster, spansOf, type Survey } from "../../io/grids/survey.ts";
import { checkSentinels, marksOf, tallyOf, withHoles } from "../../io/holes.ts";
import type { Lattice } from "../../numerics/interpolation.ts";
import { filledFromNearest } from "../../numerics/resample.ts";
import type { SurveyChoice } from "../../schema/file-keys.ts";

/** A window of a grid: elevations in metres above still water, on lines in metres. */
export interface Elevations extends Lattice {
  readonly facts: FileFacts;
  /** The place of a node in the file's coordinates, for a message. */
  placeOf(node: number): string;
}

/** A grid as a case takes it: the part that it keeps, and the lines of that in metres. */
export interface TakenGrid {
  readonly survey: Survey;
  readonly reading: Reading;
  readonly kept: Raster;
  readonly lines: MappedLines;
  readonly given: SurveyChoice;
  readonly path: Path;
}

/** The lines that some span needs, with two to spare on each side. */
function rangeOver(lines: Float64Array, [from, to]: readonly number[]): Range {
  const first = lines.findLastIndex((line) => line <= from);
  const last = lines.findIndex((line) => line >= to);
  return [Math.max(first - 2, 0), last < 0 ? lines.length : Math.min(last + 3, lines.length)];
}

/** The values of a raster as elevations in metres, with its holes filled; and how many it had. */
async function elevationsIn(
  raster: Raster,
  { reading: { unit, positive }, given, path }: TakenGrid,
): Promise<{ values: Float64Array; holes: number }> {
  const { file, fill, datum = 0 } = given;
  const values = withHoles(await valuesOf(raster, file), marksOf(given.nodata));
  checkSentinels(values, given, path);
  const { holes } = tallyOf(values);
  const scale = (positive === "down" ? -1 : 1) * (unit?.size ?? 1);
  for (let j = 0; j < values.length; j++) {
    values[j] = Number.isNaN(values[j]) && typeof fill === "number"
      ? fill
      : scale * values[j] - datum;
  }
  if (fill === "nearest" && holes > 0) filledFromNearest({ ...raster, values });
  return { values, holes };
}

function placeIn({ x, y }: Raster, node: number, { placement }: Reading): string {
  const [east, north] = [x[node % x.length], y[Math.floor(node / x.length)]];
  if (!placement) return `column ${east + 0.5}, row ${north + 0.5}`;
  const names = placement.coordinates === "degrees" ? ["lon", "lat"] : ["x", "y"];
  return `${names[0]} = ${rounded(east, 8)}, ${names[1]} = ${rounded(north, 8)}`;
}

/** Reads the window that covers some spans of the grid's map. */
export async function windowOf(grid: TakenGrid, spans: Spans): Promise<Elevations> {
  const { survey, reading, kept, lines: { x, y }, given: { file, fill } } = grid;
  const [columns, rows] = [rangeOver(x, spans[0]), rangeOver(y, spans[1])];
  const window = cut(kept, columns, rows);
  const { values, holes } = await elevationsIn(window, grid);
  const facts = gridFacts(survey, reading, holes);
  const isPart = values.length < x.length * y.length;
  // The nearest value may lie outside the window.
  if (fill === "nearest" && holes > 0 && isPart && isSmall(kept)) {
    return { ...await windowOf(grid, spansOf({ x, y })), facts };
  }
  if (holes === values.length && typeof fill !== "number") {
    throw new InputError(file, `it is all holes${isPart ? " in the domain" : ""}.`);
  }
  const placeOf = (node: number): string => placeIn(window, node, reading);
  return { x: x.slice(...columns), y: y.slice(...rows), values, facts, placeOf };
}
