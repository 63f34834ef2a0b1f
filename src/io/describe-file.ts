/** What Undular understands of a file, as data and as text for a person. */
import { rounded } from "../core/text.ts";
import { degreesAt } from "../numerics/geography.ts";
import { heading, LENGTHS, numericColumns } from "./columns.ts";
import { decode } from "./decode.ts";
import { coordinatesOf, extentOf, signOf, type Tally, tallyOf } from "./grids/infer-metadata.ts";
import { readGrid } from "./grids/read.ts";
import type { Selection, Survey } from "./grids/survey.ts";
import { parseTable, type Table } from "./table.ts";
import type { Calendar } from "./timestamps.ts";

export interface FileDescription {
  readonly facts: object;
  readonly text: string;
}

const MAP = { columns: 64, rows: 24 };
/** The letters of the map, from the shore to the deepest water and to the highest land. */
const [SEA, LAND] = [".-~=", "o*%#"];

function lines(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([name]) => name.length)) + 2;
  return rows.map(([name, value]) => `${name.padEnd(width)}${value}\n`).join("");
}

function span([from, to]: readonly number[]): string {
  return `${rounded(from, 8)} to ${rounded(to, 8)}`;
}

/**
 * A map in letters, with north up. `shape` is its height over its width, and a letter is twice as
 * high as it is wide.
 */
function sketch(
  { x, y, values }: Survey,
  { low, high }: Tally,
  sign: number,
  shape: number,
): string {
  const columns = Math.max(Math.min(MAP.columns, Math.round(2 * MAP.rows / shape)), 4);
  const rows = Math.max(Math.min(MAP.rows, Math.round(columns * shape / 2)), 2);
  const [deepest, highest] = sign > 0 ? [low, high] : [-high, -low];
  const letterAt = (column: number, row: number): string => {
    const j = Math.floor((column + 0.5) * x.length / columns);
    const z = sign * values[Math.floor((rows - row - 0.5) * y.length / rows) * x.length + j];
    if (Number.isNaN(z)) return "?";
    const [letters, share] = z < 0 ? [SEA, z / deepest] : [LAND, z / highest || 0];
    return letters[Math.min(Math.floor(4 * share), 3)];
  };
  const text = Array.from({ length: rows }, (_, row) => {
    return `  ${Array.from({ length: columns }, (_, column) => letterAt(column, row)).join("")}\n`;
  });
  return `${text.join("")}\n  North is up. ${SEA} deeper water, ${LAND} higher land, ? no data\n`;
}

function ofGrid(survey: Survey): FileDescription {
  const { format, x, y, name } = survey;
  const tally = tallyOf(survey.values);
  const [coordinates, positive] = [coordinatesOf(survey, tally), signOf(survey, tally)];
  const extents = [x, y].map((axis) =>
    extentOf(axis, survey.hasCells).map((end) => +end.toPrecision(14))
  );
  const scales = coordinates === "degrees"
    ? degreesAt((extents[1][0] + extents[1][1]) / 2)
    : [1, 1];
  const metres = extents.map(([from, to], axis) => (to - from) * scales[axis]);
  const [units] = Object.entries(LENGTHS).find(([, length]) =>
    Math.abs(length / (survey.unit ?? 1) - 1) < 1e-4
  )!;
  const size = [x.length, y.length];
  const range = [tally.low, tally.high];
  const isSized = coordinates === "degrees" || coordinates === "metres";
  const words = {
    degrees: "longitude and latitude",
    metres: "metres",
    indices: "none: a case gives spacing, or a domain",
    unsure: "metres or degrees: a case says which, by coordinates",
  };
  const facts = {
    format,
    variable: name,
    size,
    coordinates: coordinates ?? null,
    extent: { x: extents[0], y: extents[1] },
    metres: isSized ? metres : undefined,
    units,
    positive: positive ?? null,
    range,
    holes: tally.holes,
  };
  const signs = { up: "elevation, positive up", down: "depth, positive down" };
  const text = lines([
    ["format", name ? `${format}, ${name}` : format],
    [
      "size",
      `${size.join(" × ")}${
        isSized ? `, over ${metres.map((one) => rounded(one)).join(" × ")} m` : ""
      }`,
    ],
    ["coordinates", words[coordinates ?? "unsure"]],
    ["extent", `x from ${span(extents[0])}, y from ${span(extents[1])}`],
    ["units", survey.unit ? units : "m, for the file does not say"],
    [
      "sign",
      positive
        ? `${signs[positive]}${survey.positive ? "" : ", for the file does not say"}`
        : "perhaps depth: a case says which, by positive",
    ],
    ["range", span(range)],
    ["holes", String(tally.holes)],
  ]);
  return {
    facts,
    text: `${text}\n${sketch(survey, tally, positive === "up" ? 1 : -1, metres[1] / metres[0])}`,
  };
}

function ofTable(table: Table): FileDescription {
  const columns = numericColumns(table).map((index) => {
    const { factor } = heading(table.header[index]);
    const values = Float64Array.from(
      table.rows,
      ({ cells }) => factor * table.number(cells[index]),
    );
    const { low, high, holes } = tallyOf(values);
    return {
      number: index + 1,
      name: table.header[index] ?? null,
      factor,
      range: [low, high],
      holes,
    };
  });
  const rows = table.rows.length;
  const text = lines([
    ["format", "table"],
    ["size", `${rows} rows, from line ${table.rows[0].line}`],
    ...columns.map(({ number, name, factor, range, holes }): [string, string] => [
      `${number} ${name ?? ""}`,
      `${span(range)}${factor === 1 ? "" : ", in SI units"}${
        holes > 0 ? `; ${holes} missing` : ""
      }`,
    ]),
  ]);
  return { facts: { format: "table", size: [columns.length, rows], columns }, text };
}

export async function describeFile(
  bytes: Uint8Array,
  file: string,
  options: Selection & Calendar,
): Promise<FileDescription> {
  const survey = await readGrid(bytes, file, options);
  return survey ? ofGrid(survey) : ofTable(parseTable(decode(bytes), file, options));
}
