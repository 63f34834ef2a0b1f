/**
 * Infers from a grid's numbers what its file does not state: the kind of coordinates, and the sign
 * of the values.
 */
import type { Survey } from "./survey.ts";

/**
 * Bounds on the ratio of relief to width. Under the first, both are in one unit. Over the second,
 * they are not.
 */
const [GENTLE, ABSURD] = [2, 20];

export interface Tally {
  readonly low: number;
  readonly high: number;
  readonly holes: number;
  /** The share of the values that are above 0. */
  readonly raised: number;
}

export function tallyOf(values: Float64Array): Tally {
  let [low, high, holes, raised] = [Infinity, -Infinity, 0, 0];
  for (let j = 0; j < values.length; j++) {
    if (Number.isNaN(values[j])) holes++;
    if (values[j] < low) low = values[j];
    if (values[j] > high) high = values[j];
    if (values[j] > 0) raised++;
  }
  return { low, high, holes, raised: raised / (values.length - holes) };
}

/** From the first line to the last, and half a cell further if the values are those of cells. */
export function extentOf(lines: Float64Array, hasCells: boolean): [number, number] {
  const [first, last] = [lines[0], lines[lines.length - 1]];
  if (!hasCells) return [first, last];
  return [first - (lines[1] - first) / 2, last + (last - lines[lines.length - 2]) / 2];
}

/**
 * Whether the coordinates are degrees or metres, or nothing if they could be either. A tank can
 * have the coordinates of a sea, but no tank is hundreds of metres deep.
 */
export function coordinatesOf(survey: Survey, { low, high }: Tally): Survey["coordinates"] {
  if (survey.coordinates) return survey.coordinates;
  const [[west, east], [south, north]] = [survey.x, survey.y].map((lines) =>
    extentOf(lines, false)
  );
  if (west < -360 || east > 360 || south < -90 || north > 90) return "metres";
  const steepness = (survey.unit ?? 1) * Math.max(-low, high) /
    Math.max(east - west, north - south);
  return steepness < GENTLE ? "metres" : steepness > ABSURD ? "degrees" : undefined;
}

/**
 * The sign of the values. It is unknown if they may be depths: by their name, or by the custom of a
 * bare matrix.
 */
export function signOf(
  { positive, name = "", coordinates }: Survey,
  tally: Tally,
): Survey["positive"] {
  const mayBeDepth = /depth|bath/i.test(name) || coordinates === "indices";
  const isLikeDepth = /depth/i.test(name) ? tally.high > 0 : tally.raised > 0.5;
  return positive ?? (mayBeDepth && isLikeDepth ? undefined : "up");
}
