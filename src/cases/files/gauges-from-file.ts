/** The gauges that a case gives in a file or in degrees, as places in the run's metres. */
import type { BedReference, Placement } from "../../core/coordinates.ts";
import { InputError } from "../../core/errors.ts";
import type { Position } from "../../core/grid.ts";
import { greatest, least } from "../../core/numbers.ts";
import { isTree, type Tree } from "../../core/tree.ts";
import { datumWarning } from "../../io/crs/maps.ts";
import { placementWords, type Spans, statedPlacement, systemFor } from "../../io/crs/placement.ts";
import { projectionBeside } from "../../io/crs/projection-file.ts";
import { unitWords } from "../../io/file-facts.ts";
import { readTable } from "../../io/grids/read.ts";
import { planeUnits } from "../../io/tables/bed-columns.ts";
import { columnOf, numbersOf } from "../../io/tables/columns.ts";
import { placeColumns, placeWords, stationNames } from "../../io/tables/stations.ts";
import type { FileTools } from "../../schema/context.ts";
import { gaugeFileSchema, geographic } from "../../schema/file-keys.ts";
import { checked } from "../check.ts";
import { orderToKeep } from "../gauge-order.ts";
import { degreesOf, readingsOf, toRun } from "./against-bed.ts";
import { openFile } from "./open.ts";

const PATH = ["gauges"];
const METRES: Placement = { coordinates: "metres", unit: 1, isInferred: true };
const NO_MAP = "degrees need a 2D bed from a file that is in degrees, or whose crs is known.";

interface Setting extends FileTools {
  readonly domain: Spans;
  readonly reference?: BedReference;
}

function spansOf(columns: readonly Float64Array[]): Spans {
  return columns.map((values) => [least(values), greatest(values)]);
}

function warnOfDatum(placement: Placement, { reference, warn }: Setting): void {
  const [system, map] = [systemFor(placement), reference?.map];
  const remark = system && map && datumWarning(system, map);
  if (remark) warn(`gauges: ${remark}`);
}

/**
 * Of all that the numbers could be, that which puts most gauges in the domain. A few degrees are
 * also a few metres in the middle of it, so degrees are taken if they put any there.
 */
function bestReading(
  [xs, ys = xs]: readonly Float64Array[],
  stated: Placement | undefined,
  hasUnit: boolean,
  { domain, reference }: Setting,
): { placement: Placement; inside: number } {
  const readings = reference && domain.length > 1
    ? readingsOf(stated, { spans: spansOf([xs, ys]), hasUnit }, reference)
    : [stated ?? METRES];
  const counts = readings.map((placement) => {
    const convert = toRun(placement, reference);
    const isInside = (_: number, n: number): boolean => {
      const place = convert?.([xs[n], ys[n]]) ?? [];
      return domain.every(([from, to], axis) => place[axis] >= from && place[axis] <= to);
    };
    return xs.filter(isInside).length;
  });
  const degrees = readings.findIndex(({ coordinates }, n) =>
    coordinates === "degrees" && counts[n] > 0
  );
  const best = degrees >= 0 ? degrees : counts.indexOf(Math.max(...counts));
  return { placement: readings[best], inside: counts[best] };
}

async function stationsOf(given: Tree, setting: Setting): Promise<[string, Position][]> {
  const keys = checked(gaugeFileSchema, given, PATH);
  const rank = setting.domain.length;
  const data = await openFile(keys.file, PATH, setting.read);
  const table = readTable(data, { named: true });
  const fits = (columns: number[]): boolean => {
    const values = columns.map((index) => numbersOf(table, index));
    return bestReading(values, undefined, false, setting).inside === table.rows.length;
  };
  const columns = placeColumns(table, keys, rank, fits, PATH);
  if (columns.length < rank) {
    throw new InputError(
      keys.file,
      "a gauge in 2D needs two numbers. Head its columns name, x and y.",
    );
  }
  const { ratio, ...headed } = planeUnits(table, [columns[0], columns.at(-1)!]);
  const values = columns.map((index, axis) =>
    columnOf(table, index, true).map((one) => axis > 0 ? one * ratio : one)
  );
  const [xs, ys = xs] = values;
  const beside = rank > 1 ? await projectionBeside(data) : {};
  const stated = await statedPlacement(
    { ...beside, ...headed },
    spansOf([xs, rank > 1 ? ys : xs.map(() => 0)]),
    keys,
    PATH,
  );
  const { placement } = bestReading(values, stated, Boolean(headed.lineUnit), setting);
  const convert = toRun(placement, rank > 1 ? setting.reference : undefined);
  if (!convert) {
    throw new InputError([...PATH, "file"], `${NO_MAP} Give the places in ${keys.file} in metres.`);
  }
  warnOfDatum(placement, setting);
  setting.note(PATH, keys.file, {
    format: table.format,
    data: placeWords(table, columns),
    ...rank > 1 ? { crs: placementWords(placement) } : { units: unitWords(headed.lineUnit?.name) },
    holes: 0,
  });
  return stationNames(table, columns).map((name, n) => {
    const place = convert([xs[n], ys[n]]);
    return [name, rank > 1 ? place : place[0]];
  });
}

function inMetres(name: string, place: unknown, setting: Setting): unknown {
  if (!isTree(place)) return place;
  const { lon, lat } = checked(geographic, place, [...PATH, name]);
  const placement = setting.reference && degreesOf(setting.reference);
  const convert = placement && toRun(placement, setting.reference);
  if (!convert) throw new InputError([...PATH, name], `${NO_MAP} Give its place in metres.`);
  warnOfDatum(placement, setting);
  return convert([lon, lat]);
}

/**
 * The keys `gauges` and `gaugeOrder` of a case. Beside `file`, a key whose value is text is a key
 * of that file, since no place is text.
 */
export async function gaugesOf(gauges: Tree, order: unknown, setting: Setting): Promise<Tree> {
  const hasFile = typeof gauges.file === "string";
  const isKey = ([name, value]: [string, unknown]): boolean => {
    return hasFile && typeof value === "string" && name in gaugeFileSchema.shape;
  };
  const entries = Object.entries(gauges);
  const listed = hasFile
    ? await stationsOf(Object.fromEntries(entries.filter(isKey)), setting)
    : [];
  const others = entries.filter((entry) => !isKey(entry));
  const placed = others.map(([name, place]) => [name, inMetres(name, place, setting)] as const);
  const all = Object.fromEntries([...listed, ...placed]);
  if (!hasFile || !Array.isArray(order)) return { gauges: all };
  const names = listed.map(([name]) => name);
  const ordered = [...order.flatMap((name) => name === "file" ? names : name), ...names];
  const gaugeOrder = orderToKeep(ordered.filter((name) => Object.hasOwn(all, name)));
  return { gauges: all, ...gaugeOrder && { gaugeOrder } };
}
