/** What `inspect` says of a grid. */
import { MOST } from "../../core/limits.ts";
import { rounded } from "../../core/text.ts";
import type { SurveyChoice } from "../../schema/file-keys.ts";
import { mappedLines } from "../crs/mapped-lines.ts";
import { placementWords } from "../crs/placement.ts";
import { lineOf } from "../file-facts.ts";
import { cropped } from "../grids/crop.ts";
import { sampleOf, valuesOf } from "../grids/rasters.ts";
import { gridFacts, type Reading, readingOf } from "../grids/reading.ts";
import { spansOf, type Survey } from "../grids/survey.ts";
import { marksOf, sentinelsIn, tallyOf, withHoles } from "../holes.ts";
import { type FileDescription, lines, type Row, sketch, span } from "./text.ts";

const SIGNS = { up: "elevation, positive up", down: "depth, positive down" };
const UNSAID = ", for the file does not say";

function coordinatesWords({ coordinates }: Survey, { placement }: Reading): string {
  if (placement) return placementWords(placement);
  return coordinates === "indices"
    ? "none: a case gives spacing, or a domain"
    : "metres or degrees: a case says which, by coordinates";
}

function signRow({ positive }: Reading, isStated: boolean): Row {
  if (!positive) return ["sign", "perhaps depth: a case says which, by positive"];
  return ["sign", SIGNS[positive] + (isStated ? "" : UNSAID)];
}

function holesRow(count: number, undeclared: readonly number[]): Row {
  const marks = undeclared.map((mark) => rounded(mark, 10)).join(" or ");
  return [
    "holes",
    marks ? `${count}, if ${marks} marks them: a case says so, by nodata` : `${count}`,
  ];
}

/** `question` is what a case must still say of its times. */
export async function describeGrid(
  survey: Survey,
  keys: SurveyChoice,
  question?: string,
): Promise<FileDescription> {
  const { format, name, hasCells } = survey;
  const reading = await readingOf(survey, keys, ["bed"]);
  const { placement, positive, unit } = reading;
  const own = cropped(
    survey,
    keys,
    placement ?? { coordinates: "metres", unit: 1 },
    ["bed"],
    () => {},
  );
  const size = [own.x.length, own.y.length];
  const shown = size[0] * size[1] <= MOST.nodes ? own : sampleOf(own);
  const sample = shown === own ? undefined : [shown.x.length, shown.y.length];
  const values = withHoles(await valuesOf(shown, keys.file), marksOf(keys.nodata));
  const undeclared = keys.nodata === "none" ? [] : sentinelsIn(values);
  const tally = tallyOf(withHoles(values, undeclared));
  const summary = gridFacts(survey, reading, tally.holes);

  const [x, y] = spansOf(own, hasCells).map((ends) => ends.map((end) => +end.toPrecision(14)));
  const mapped = placement && mappedLines(own, placement);
  const metres = spansOf(mapped ?? own, hasCells).map(([from, to]) => +(to - from).toPrecision(12));
  const range = [tally.low, tally.high];
  const scale = (positive === "down" ? -1 : 1) * (unit?.size ?? 1);
  const elevations = positive && range.map((end) => scale * end).sort((a, b) => a - b);
  const facts = {
    format,
    variable: name,
    size,
    coordinates: placement?.coordinates ?? (survey.coordinates === "indices" ? "indices" : null),
    crs: placement?.system?.name ?? null,
    extent: { x, y },
    metres: mapped && metres,
    units: unit?.name ?? "m",
    positive: positive ?? null,
    range,
    elevations,
    holes: summary.holes,
    undeclared: undeclared.length > 0 ? undeclared : undefined,
    sample,
    summary,
  };

  const over = mapped ? `, over ${metres.map((one) => rounded(one)).join(" × ")} m` : "";
  const inMetres = elevations && scale !== 1 ? `: elevations of ${span(elevations)} m` : "";
  const rows: (Row | undefined | "")[] = [
    ["format", name ? `${format}, ${name}` : format],
    ["size", size.join(" × ") + over],
    ["coordinates", coordinatesWords(survey, reading)],
    ["extent", `x from ${span(x)}, y from ${span(y)}`],
    ["units", unit?.name ?? `m${UNSAID}`],
    signRow(reading, Boolean(keys.positive ?? survey.positive)),
    sample &&
    ["sample", `the rest is of its middle ${sample.join(" × ")}; give a crop for another part`],
    ["range", tally.low <= tally.high ? span(range) + inMetres : "none"],
    holesRow(summary.holes, undeclared),
    question && ["times", question],
    ["as a bed", lineOf(summary)],
  ];
  const shape = sample ? sample[1] / sample[0] : metres[1] / metres[0];
  const map = sketch({ ...shown, values }, tally, positive === "up" ? 1 : -1, shape);
  return { facts, text: `${lines(rows.filter((row) => !!row))}\n${map}` };
}
