/** Places a file of a case by its bed: an initial surface, a map of a term, or a list of gauges. */
import type { BedReference, Placement, Point } from "../../core/coordinates.ts";
import { conversion } from "../../io/crs/maps.ts";
import { isAlike, mayBeDegrees, type Spans, systemFor } from "../../io/crs/placement.ts";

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
  if (stated?.coordinates === "degrees") return [degreesOf(bed, stated.unit)];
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
export function coverOf(spans: Spans, convert: (point: number[]) => Point, domain: Spans): number {
  const [[west, east], [south, north]] = spans;
  const corners = [[west, south], [east, south], [west, north], [east, north]].map(convert);
  const shares = domain.map(([from, to], axis) => {
    const ends = corners.map((corner) => corner[axis]);
    return Math.max(Math.min(to, Math.max(...ends)) - Math.max(from, Math.min(...ends)), 0) /
      (to - from);
  });
  return shares[0] * shares[1] || 0;
}
