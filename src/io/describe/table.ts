/** What `inspect` says of a table. */
import { InputError } from "../../core/errors.ts";
import type { FileFacts } from "../../core/reader.ts";
import type { Points } from "../../numerics/interpolation.ts";
import { projectionBeside } from "../crs/projection-file.ts";
import type { DataFile } from "../data-file.ts";
import { lineOf } from "../file-facts.ts";
import { sentinelsIn, tallyOf, withHoles } from "../holes.ts";
import { planeColumns } from "../tables/bed-columns.ts";
import { named, numbersOf, numericColumns } from "../tables/columns.ts";
import { heading, MEANINGS } from "../tables/headings.ts";
import { type ProfileKeys, profileOf } from "../tables/profile.ts";
import { type RecordKeys, recordOf } from "../tables/record.ts";
import { placeColumns, placeWords } from "../tables/stations.ts";
import type { Table } from "../tables/table.ts";
import { statesTime, timesOf } from "../tables/times.ts";
import { unitsIn } from "../units.ts";
import { type FileDescription, lines, type Row, span } from "./text.ts";

interface ColumnFacts {
  readonly number: number;
  readonly name: string | null;
  /** What its values were multiplied by, to be in SI units. */
  readonly factor: number;
  readonly range: number[];
  readonly holes: number;
}

/** How a case would take the table, or the question that it would ask. */
interface Use {
  readonly rows: readonly Row[];
  readonly facts: object;
  /** The columns that are the parts of a date. */
  readonly parts?: readonly number[];
}

function rangeOf(values: ArrayLike<number>): number[] {
  const { low, high } = tallyOf(Float64Array.from(values));
  return [low, high];
}

function columnFacts(table: Table, index: number, isPart: boolean): ColumnFacts {
  const { note, suffix } = heading(table.header[index]);
  const factor = isPart ? 1 : (unitsIn(note)[0] ?? suffix)?.size ?? 1;
  const values = withHoles(numbersOf(table, index), table.marks);
  const { low, high, holes } = tallyOf(withHoles(values, sentinelsIn(values)));
  const range = [factor * low, factor * high];
  return { number: index + 1, name: table.header[index] ?? null, factor, range, holes };
}

function columnRow({ number, name, factor, range, holes }: ColumnFacts): Row {
  if (!(range[0] <= range[1])) return [`${number} ${name ?? ""}`, "no values"];
  const remarks = [factor !== 1 && ", in SI units", holes > 0 && `; ${holes} missing`];
  return [`${number} ${name ?? ""}`, span(range) + remarks.filter(Boolean).join("")];
}

/** `names` are those of the use, of what its points lie along, and of their values. */
async function useOf(
  [role, along, values]: readonly string[],
  reading: () => Promise<{ points: Points; facts: FileFacts }>,
): Promise<Use> {
  try {
    const { points, facts } = await reading();
    const [xs, elevations] = [0, 1].map((n) => rangeOf(points.map((point) => point[n])));
    return {
      rows: [
        [role, lineOf(facts)],
        [along, `${span(xs)} ${along === "t" ? "s" : "m"}`],
        [values, `${span(elevations)} m`],
      ],
      facts: { [along]: xs, elevations, summary: facts },
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { rows: [[role, error.message]], facts: { question: error.message } };
  }
}

async function asSeries(table: Table, keys: RecordKeys): Promise<Use> {
  let parts: readonly number[] = [];
  const use = await useOf(["as a series", "t", "surface"], () => {
    const { columns } = timesOf(table, keys, ["series"]);
    if (columns.length > 2) parts = columns;
    return Promise.resolve(recordOf(table, keys, ["series"], () => {}));
  });
  return { ...use, parts };
}

function asGauges(table: Table): Use {
  const rank = planeColumns(table).includes(undefined) ? 1 : 2;
  try {
    const data = placeWords(table, placeColumns(table, {}, rank, () => true, ["gauges"]));
    return { rows: [["as gauges", data]], facts: { gauges: data } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { rows: [["as gauges", error.message]], facts: { question: error.message } };
  }
}

/** It is taken as a series if it has a time, as gauges if it has names, and otherwise as a bed. */
export async function describeTable(
  table: Table,
  data: DataFile,
  keys: ProfileKeys & RecordKeys,
): Promise<FileDescription> {
  const numeric = numericColumns(table);
  const texts = [...table.header.keys()].filter((index) => !numeric.includes(index));
  const use = statesTime(table) || (keys.time !== undefined && table.format === "table")
    ? await asSeries(table, keys)
    : named(table, MEANINGS.label, texts).length > 0
    ? asGauges(table)
    : await useOf(["as a bed", "x", "elevation"], () => {
      return profileOf(table, keys, () => projectionBeside(data), ["bed"], () => {});
    });
  const columns = numeric.map((index) => columnFacts(table, index, !!use.parts?.includes(index)));
  const { format, rows } = table;
  const text = lines([
    ["format", format],
    ["size", `${rows.length} rows${format === "table" ? `, from line ${rows[0].line}` : ""}`],
    ...columns.map(columnRow),
    ...use.rows,
  ]);
  return { facts: { format, size: [columns.length, rows.length], columns, ...use.facts }, text };
}
