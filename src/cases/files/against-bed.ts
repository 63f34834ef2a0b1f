/** Places a file of a case by its bed: an initial surface, a map of a term, or a list of gauges. */
import type { BedReference, Placement, Point } from "../../core/coordinates.ts";
import type { Path } from "../../core/errors.ts";
import type { MappedLines } from "../../io/crs/mapped-lines.ts";
import { conversion } from "../../io/crs/maps.ts";
import {
  degreesOrMetres,
  isAlike,
  mayBeDegrees,
  type Spans,
  systemFor,
} from "../../io/crs/placement.ts";
import { spansOf, type Survey } from "../../io/grids/survey.ts";

/** The conversions to and from the run's x and y, of a grid whose map is not the run's. */
export type Warp = Readonly<Record<"toRun" | "fromRun", (point: readonly number[]) => Point>>;

/** Longitudes and latitudes with no stated system are the bed's, or else those of WGS 84. */
export function degreesOf({ placement }: BedReference, unit = 1): Placement {
  const system = placement.coordinates === "degrees" ? placement.system : undefined;
  return { coordinates: "degrees", unit, system };
}

/**
 * All that the x and y of a file could be: the run's own metres, the coordinates of the bed's file,
 * or degrees. `hasUnit` if the file states their unit.
 */
export function readingsOf(
  stated: Placement | undefined,
  { spans, hasUnit }: { spans: Spans; hasUnit: boolean },
  bed: BedReference,
): Placement[] {
  if (stated?.system) return [stated];
  if (stated?.coordinates === "degrees") {
    return [{ ...degreesOf(bed, stated.unit), isInferred: stated.isInferred }];
  }
  const own: Placement = stated ?? { coordinates: "metres", unit: 1, isInferred: true };
  const beds = bed.placement;
  const isBedsUnit = !hasUnit || isAlike(own.unit, beds.unit);
  const inBeds = { ...beds, unit: isBedsUnit ? beds.unit : own.unit, isInferred: true };
  return [
    // Of two that fit alike the first is taken, and the bed's foot may not be the file's.
    ...beds.coordinates !== "metres" ? [own] : hasUnit ? [inBeds, own] : [own, inBeds],
    ...!stated && bed.map && mayBeDegrees(spans) ? [{ ...degreesOf(bed), isInferred: true }] : [],
  ];
}

/** Converts the points of a file to the run's x and y, if there is a way. */
export function toRun(
  placement: Placement,
  bed: BedReference | undefined,
): ((point: readonly number[]) => Point) | undefined {
  const inSI = ([x, y]: readonly number[]): Point => [x * placement.unit, y * placement.unit];
  const system = systemFor(placement);
  if (!system || !bed?.map) return placement.coordinates === "metres" ? inSI : undefined;
  if (system.definition === systemFor(bed.placement)?.definition) {
    const ratio = placement.unit / bed.placement.unit;
    return ([x, y]) => bed.local([x * ratio, y * ratio]);
  }
  const convert = conversion(system, bed.map);
  return (point) => convert(inSI(point));
}

/** The share of a domain that a grid covers, if its points are converted so. */
function coverOf(spans: Spans, convert: (point: number[]) => Point, domain: Spans): number {
  const [[west, east], [south, north]] = spans;
  const corners = [[west, south], [east, south], [west, north], [east, north]].map(convert);
  const shares = domain.map(([from, to], axis) => {
    const ends = corners.map((corner) => corner[axis]);
    return Math.max(Math.min(to, Math.max(...ends)) - Math.max(from, Math.min(...ends)), 0) /
      (to - from);
  });
  return shares[0] * shares[1] || 0;
}

/** Of all that a grid's x and y could be beside the bed, that which covers most of the domain. */
export function placedByBed(
  survey: Survey,
  stated: Placement | undefined,
  { bed, domain }: { bed: BedReference; domain: Spans },
  file: string,
  path: Path,
): Placement | undefined {
  const spans = spansOf(survey, true);
  const readings = readingsOf(stated, { spans, hasUnit: Boolean(survey.lineUnit) }, bed);
  if (readings.length === 1) return stated && readings[0];
  const covers = readings.map((reading) => coverOf(spans, toRun(reading, bed)!, domain));
  const most = Math.max(...covers);
  if (most === 0) return stated;
  const best = readings[covers.findIndex((cover) => cover >= 0.99 * most)];
  const isRival = ({ coordinates }: Placement, n: number): boolean => {
    return coordinates !== best.coordinates && covers[n] > most / 2;
  };
  if (readings.some(isRival)) throw degreesOrMetres(file, path);
  return best;
}

/** The warp of a grid, unless its map and the bed's are one. */
export function warpOf({ x, y, map }: MappedLines, bed: BedReference): Warp | undefined {
  if (!map || !bed.map) return undefined;
  const warp = { toRun: conversion(map, bed.map), fromRun: conversion(bed.map, map) };
  // The ends of a world's longitudes could come out on either side of the seam.
  const probes = [[0.3, 0.3], [0.6, 0.3], [0.3, 0.6]].map(([east, north]) => {
    return [x[Math.floor(east * x.length)], y[Math.floor(north * y.length)]];
  });
  const isSame = probes.every((point) => {
    return warp.toRun(point).every((value, axis) => Math.abs(value - point[axis]) < 1e-3);
  });
  return isSame ? undefined : warp;
}
