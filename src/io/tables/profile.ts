/** A profile: heights against the distance along a flume. */
import type { Placement } from "../../core/coordinates.ts";
import { InputError, type Path, type Warn } from "../../core/errors.ts";
import { greatest, least } from "../../core/numbers.ts";
import type { FileFacts } from "../../core/reader.ts";
import { localOf } from "../../numerics/geography.ts";
import type { Points } from "../../numerics/interpolation.ts";
import { scalesAt } from "../crs/maps.ts";
import {
  type Coordinates,
  degreesOrMetres,
  inferredPlacement,
  type PlacementKeys,
  placementWords,
  statedPlacement,
} from "../crs/placement.ts";
import { signWords, unitsWords, unitWords } from "../file-facts.ts";
import { checkSentinels, marksOf, type NoData, tallyOf, withHoles } from "../holes.ts";
import { depthHintOf, mayBeDepths, type Sign, signOf } from "../signs.ts";
import { type ColumnKeys, layoutOf, planeUnits, profileColumns } from "./bed-columns.ts";
import { columnOf, heightUnitOf, labelOf, named, unitOf } from "./columns.ts";
import { MEANINGS } from "./headings.ts";
import { pointsOf } from "./points.ts";
import type { Table } from "./table.ts";

export interface ProfileKeys extends ColumnKeys, PlacementKeys {
  readonly positive?: Sign;
  readonly units?: string;
  readonly nodata?: NoData;
}

export interface TableProfile {
  /** The distance and the elevation, in metres. */
  readonly points: Points;
  /** The keys that read it so again. */
  readonly choice: Pick<ProfileKeys, "x" | "y" | "column" | "positive">;
  readonly facts: FileFacts;
}

interface Distances {
  readonly metres: Float64Array;
  /** Where they come from, and in what unit. */
  readonly words: string;
  readonly unit?: string;
  readonly placement?: Placement;
}

function alongColumn(table: Table, x: number, path: Path): Distances {
  const unit = unitOf(table, x, ["length", "angle"]);
  if (
    unit?.quantity === "angle" || named(table, [MEANINGS.longitude, MEANINGS.latitude], [x])[0] >= 0
  ) {
    throw new InputError(
      [...path, "y"],
      `${labelOf(table, x)} of ${table.file} is in degrees, and x is a distance. Name the ` +
        "longitude by x and the latitude by y, to measure it along their track.",
    );
  }
  const metres = columnOf(table, x).map((value) => value * (unit?.size ?? 1));
  return { metres, words: `x from ${labelOf(table, x)}`, unit: unitWords(unit?.name) };
}

/** The distance on the ground from the first point of a track, through the others. */
async function alongTrack(
  table: Table,
  [x, y]: readonly number[],
  { relief, beside }: { relief: number; beside: Coordinates },
  keys: ProfileKeys,
  path: Path,
): Promise<Distances | undefined> {
  const { ratio, ...headed } = planeUnits(table, [x, y]);
  const [xs, ys] = [columnOf(table, x), columnOf(table, y).map((value) => value * ratio)];
  const spans = [xs, ys].map((all) => all.filter((value) => !Number.isNaN(value)))
    .map((all) => [least(all), greatest(all)] as const);
  const placement = await statedPlacement({ ...beside, ...headed }, spans, keys, path) ??
    await inferredPlacement(spans, () => relief);
  const isAlongX = keys.y === undefined && layoutOf(table, x, y) === "along x";
  // A flume's own x and y are small, and could often be degrees.
  if (!placement && !(isAlongX && spans[1][0] === spans[1][1])) {
    throw degreesOrMetres(table.file, path);
  }
  if (!placement || (isAlongX && placement.coordinates === "metres" && !placement.system)) {
    return undefined;
  }

  const { coordinates, unit, system } = placement;
  const stepBetween = (from: number[], to: number[]): number => {
    if (coordinates === "degrees") {
      const middle = [from[0], (from[1] + to[1]) / 2];
      return Math.hypot(localOf(to, middle)[0], 2 * localOf(to, middle)[1]);
    }
    const [east = 1, north = 1] = system ? scalesAt(system, from).map((scale) => scale || 1) : [];
    return Math.hypot(east * (to[0] - from[0]), north * (to[1] - from[1]));
  };
  let [distance, last] = [0, undefined as number[] | undefined];
  const metres = xs.map((east, n) => {
    const point = [east * unit, ys[n] * unit];
    if (Number.isNaN(point[0] + point[1])) return NaN;
    distance += last ? stepBetween(last, point) : 0;
    last = point;
    return distance;
  });
  const words = `x along the track of ${labelOf(table, x)} and ${labelOf(table, y)}`;
  return { metres, words, placement };
}

/** `beside` is what a .prj states. */
export async function profileOf(
  table: Table,
  keys: ProfileKeys,
  beside: () => Promise<Coordinates>,
  path: Path,
  warn: Warn,
): Promise<TableProfile> {
  const { x, y, z } = profileColumns(table, keys, path);
  const unit = heightUnitOf(table, z, keys.units, path);
  const heights = withHoles(columnOf(table, z), [...table.marks, ...marksOf(keys.nodata)]);
  checkSentinels(heights, keys, path);
  const tally = tallyOf(heights);
  if (tally.holes === heights.length) throw new InputError(table.file, "it is all holes.");
  const hint = path[0] === "bed" ? depthHintOf(table.header[z]) : undefined;
  const positive = keys.positive ?? table.positive ?? signOf(hint, tally);
  if (!positive) throw mayBeDepths(`the column ${labelOf(table, z)}`, table.file, path);

  const size = unit?.size ?? 1;
  const relief = size * Math.max(-tally.low, tally.high);
  const track = y === undefined
    ? undefined
    : await alongTrack(table, [x, y], { relief, beside: await beside() }, keys, path);
  const distances = track ?? alongColumn(table, x, path);
  const scale = positive === "down" ? -size : size;
  const levels = heights.map((height) => scale * height - (keys.datum ?? 0));
  const points = pointsOf(table, distances.metres, levels, warn);
  return {
    points,
    choice: { x: x + 1, ...(track && { y: y! + 1 }), column: z + 1, positive },
    facts: {
      format: table.format,
      data: `${distances.words}, z from ${labelOf(table, z)}`,
      units: unitsWords(distances.unit, unitWords(unit?.name)),
      sign: signWords(positive, table.positive),
      ...(distances.placement && { crs: placementWords(distances.placement) }),
      holes: table.rows.length - points.length,
    },
  };
}
