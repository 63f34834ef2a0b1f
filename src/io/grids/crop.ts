/** The part of a grid that a case keeps. */
import type { Placement } from "../../core/coordinates.ts";
import { InputError, type Path, type Warn } from "../../core/errors.ts";
import { quoted, rounded } from "../../core/text.ts";
import { centredOn, cut } from "./rasters.ts";
import { extentOf, type Range, type Raster } from "./survey.ts";
import { unwrappedLongitude } from "../../numerics/geography.ts";
import type { SurveyChoice } from "../../schema/file-keys.ts";

type Span = readonly [number, number];

/**
 * What to multiply some x and y of a case by, to have them in the file's own numbers. That is 1,
 * unless the file is in another unit and they fit it only as metres.
 */
export function keyScale(
  raster: Raster,
  { coordinates, unit }: Placement,
  xs: readonly number[] = [],
  ys: readonly number[] = [],
): number {
  const countInside = (scale: number): number => {
    return [xs, ys].flatMap((values, axis) => {
      const [from, to] = extentOf([raster.x, raster.y][axis], true);
      const slack = 1e-3 * (to - from);
      return values.filter((value) => scale * value >= from - slack && scale * value <= to + slack);
    }).length;
  };
  return coordinates === "metres" && countInside(1 / unit) > countInside(1) ? 1 / unit : 1;
}

/**
 * A raster in degrees, joined across its seam if some longitudes need that; and those longitudes in
 * its convention. They run east, so [170, −170] is 20° wide.
 */
export function aroundLongitudes(raster: Raster, [west, east]: Span): [Raster, Span] {
  const [first, last] = extentOf(raster.x);
  const width = east < west ? east - west + 360 : east - west;
  const middle = unwrappedLongitude(west + width / 2, (first + last) / 2);
  const [from, to] = [middle - width / 2, middle + width / 2];
  const slack = 0.501 * (raster.x[1] - first);
  const isWithin = from >= first - slack && to <= last + slack;
  return [isWithin || width >= 360 ? raster : centredOn(raster, middle), [from, to]];
}

export function cropped(
  whole: Raster,
  { crop, file }: SurveyChoice,
  placement: Placement,
  path: Path,
  warn: Warn,
): Raster {
  if (!crop) return whole;
  const isAngle = placement.coordinates === "degrees" && placement.unit === 1;
  const [raster, x] = crop.x && isAngle ? aroundLongitudes(whole, crop.x) : [whole, crop.x];
  const scale = keyScale(raster, placement, x, crop.y);
  const [columns, rows] = (["x", "y"] as const).map((axis): Range => {
    const lines = raster[axis];
    const [first, last] = extentOf(lines);
    const [from, to] = (axis === "x" ? x : crop.y)?.map((end) => scale * end) ?? [first, last];
    const step = lines[1] - first;
    const start = lines.findIndex((line) => line >= from - 1e-6 * step);
    const end = lines.findLastIndex((line) => line <= to + 1e-6 * step) + 1;
    const runs = `runs from ${rounded(first, 8)} to ${rounded(last, 8)}`;
    if (start < 0 || end - start < 2) {
      throw new InputError(
        [...path, "crop", axis],
        `${quoted(crop[axis])} holds under two lines of the grid, which ${runs}. Give a span ` +
          "within that, its lower end first.",
      );
    }
    if (from < first - step || to > last + (last - lines[lines.length - 2])) {
      warn(
        `${path.join(".")}.crop.${axis}: ${quoted(crop[axis])} is cut short, since ${file} ` +
          `${runs}.`,
      );
    }
    return [start, end];
  });
  return cut(raster, columns, rows);
}
