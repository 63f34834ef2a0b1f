/** How a grid is taken: what its file states, what its case says, and what its numbers show. */
import type { Placement } from "../../core/coordinates.ts";
import type { Path } from "../../core/errors.ts";
import type { FileFacts } from "../../core/reader.ts";
import {
  inferredPlacement,
  type PlacementKeys,
  placementWords,
  statedPlacement,
} from "../crs/placement.ts";
import { signWords, unitWords } from "../file-facts.ts";
import { marksOf, type NoData, sentinelsIn, type Tally, tallyOf, withHoles } from "../holes.ts";
import { type Sign, signOf } from "../signs.ts";
import { type Unit, unitSpelt, wordsOf } from "../units.ts";
import { sampleOf, valuesOf } from "./rasters.ts";
import { spansOf, type Survey } from "./survey.ts";

export interface ReadingKeys extends PlacementKeys {
  readonly units?: string;
  readonly positive?: Sign;
  readonly nodata?: NoData;
}

/** What is left out is open, and must be asked. A bare matrix has no placement. */
export interface Reading {
  readonly placement?: Placement;
  readonly positive?: Sign;
  /** If it is left out, the values are taken as metres. */
  readonly unit?: Unit;
}

/** The tally of a grid's values, or of a large one's middle, without the marks among them. */
async function overviewOf(survey: Survey, { file, nodata }: ReadingKeys): Promise<Tally> {
  const values = withHoles(await valuesOf(sampleOf(survey), file), marksOf(nodata));
  return tallyOf(withHoles(values, nodata === "none" ? [] : sentinelsIn(values)));
}

/** `place` may settle a placement that is not fully stated, from the case's other files. */
export async function readingOf(
  survey: Survey,
  keys: ReadingKeys,
  path: Path,
  place = (stated?: Placement): Placement | undefined => stated,
): Promise<Reading> {
  let overview: Promise<Tally> | undefined;
  const tally = (): Promise<Tally> => overview ??= overviewOf(survey, keys);
  const unit = keys.units ? unitSpelt(wordsOf(keys.units)) : survey.unit;
  const relief = async (): Promise<number> => {
    const { low, high } = await tally();
    return (unit?.size ?? 1) * Math.max(-low, high, 0);
  };
  const spans = spansOf(survey);
  const placement = survey.coordinates === "indices"
    ? undefined
    : place(await statedPlacement(survey, spans, keys, path)) ??
      await inferredPlacement(spans, relief);
  const { depthHint } = survey;
  const positive = keys.positive ?? survey.positive ??
    (depthHint ? signOf(depthHint, await tally()) : "up");
  return { placement, positive, unit };
}

export function gridFacts(
  survey: Survey,
  { placement, positive, unit }: Reading,
  holes: number,
): FileFacts {
  const isMatrix = survey.coordinates === "indices";
  return {
    format: survey.format,
    ...(survey.data && { data: survey.data }),
    units: unitWords(unit?.name),
    sign: positive ? signWords(positive, survey.positive) : "perhaps depth",
    crs: placement ? placementWords(placement) : isMatrix ? "no coordinates" : "metres or degrees",
    holes: holes + (survey.dropped ?? 0),
  };
}
