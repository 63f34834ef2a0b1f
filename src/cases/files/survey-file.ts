/** The file of a bed or a surface, opened as a grid on a map or as a profile. */
import { InputError, type Path } from "../../core/errors.ts";
import type { FileFacts, FileReader, FoundFile } from "../../core/reader.ts";
import { projectionBeside } from "../../io/crs/projection-file.ts";
import { readData } from "../../io/grids/read.ts";
import type { Survey } from "../../io/grids/survey.ts";
import { profileOf } from "../../io/tables/profile.ts";
import type { Table } from "../../io/tables/table.ts";
import type { Points } from "../../numerics/interpolation.ts";
import type { SurveyChoice } from "../../schema/file-keys.ts";
import { type Georeference, georeferenceOf, type Surroundings } from "./georeference.ts";
import { type OpenFile, openFile } from "./open.ts";

export interface Profile {
  readonly points: Points;
  readonly choice: SurveyChoice;
  readonly facts: FileFacts;
}

const GRID_KEYS = ["fill", "origin", "spacing", "crop", "transect"] as const;
const NETCDF_KEYS = ["variable", "time"] as const;

/**
 * The files that have been read. A case that takes its domain from its bed needs that file twice.
 */
const parsed = new WeakMap<FoundFile, Map<string, Promise<Survey | Table>>>();

/** The grid or the table in a file. `rank` is that of the domain, if it is known. */
export function contentOf(
  data: OpenFile,
  given: SurveyChoice,
  path: Path,
  rank?: number,
): Promise<Survey | Table> {
  const { x, y, column, variable, time, units, nodata, coordinates } = given;
  const wantsMap = given.transect || given.spacing
    ? true
    : rank === undefined
    ? undefined
    : rank > 1;
  const selection = { x, y, column, variable, time, units, nodata, coordinates, path };
  const known = parsed.get(data.found) ?? new Map<string, Promise<Survey | Table>>();
  parsed.set(data.found, known);
  const key = JSON.stringify(selection);
  // What was a grid stays one. A table may be a map after all, once the domain is known.
  const content = (known.get(key) ?? Promise.resolve(undefined)).then((earlier) => {
    return earlier && !("rows" in earlier) ? earlier : readData(data, selection, wantsMap);
  });
  known.set(key, content);
  return content;
}

export async function openSurvey(
  given: SurveyChoice,
  path: Path,
  tools: Surroundings & { readonly read: FileReader },
): Promise<Georeference | Profile> {
  const data = await openFile(given.file, path, tools.read);
  const file = data.found.path;
  const content = await contentOf(data, given, path, tools.domain?.length);
  if (!("rows" in content)) {
    const chart = await georeferenceOf(content, given, path, tools);
    return { ...chart, choice: { ...chart.choice, file } };
  }
  const stray = [...GRID_KEYS, ...content.format === "table" ? NETCDF_KEYS : []]
    .find((key) => given[key] !== undefined);
  if (stray) {
    const problemText = `${given.file} is read as a profile, not a grid. Remove this key.`;
    throw new InputError([...path, stray], problemText);
  }
  const beside = (): ReturnType<typeof projectionBeside> => projectionBeside(data);
  const { points, choice, facts } = await profileOf(content, given, beside, path, tools.warn);
  return { points, facts, choice: { ...given, ...choice, file } };
}
