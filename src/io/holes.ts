/** The values that stand for no data: those that are declared, and those that only look so. */
import { InputError, type Path } from "../core/errors.ts";
import { rounded } from "../core/text.ts";

/** The ends of the types of whole numbers. */
const EXTREMES = [32767, 32768, 65535, 2147483647, 2147483648, 4294967295];
/** Each suspect costs a pass over the values. */
const MOST_MARKS = 16;

/** Sets to NaN each value that marks a hole, or that no sea or land has. */
export function withHoles(values: Float64Array, marks: readonly number[]): Float64Array {
  // A mark may have been rounded to single precision, in the data or in the header.
  const singles = marks.map(Math.fround);
  for (let j = 0; j < values.length; j++) {
    const isMarked = singles.length > 0 && singles.includes(Math.fround(values[j]));
    if (isMarked || !(Math.abs(values[j]) < 1e30)) values[j] = NaN;
  }
  return values;
}

/**
 * The numbers that programs write for no data: 99, 99.99, 999, 999.9 and so on, and the extremes.
 */
const CUSTOMARY = new Set([
  ...[2, 3, 4, 5, 6].flatMap((digits) => {
    return [0, 1, 2, 3, 4].map((decimals) => Math.fround(10 ** digits - 10 ** -decimals));
  }),
  ...EXTREMES.map(Math.fround),
]);

function isCustomary(value: number): boolean {
  const size = Math.abs(value);
  // The test of the last digits spares most values of a large grid the search.
  const mayBe = size >= EXTREMES[0] || (size | 0) % 100 === 99;
  return mayBe && (size >= 1e6 || CUSTOMARY.has(Math.fround(size)));
}

/**
 * The customary marks among some values that lie far from all the others. The Mariana Trench does
 * reach −9999 m, but among depths like it.
 */
export function sentinelsIn(values: Float64Array): number[] {
  const suspects = new Set<number>();
  let [low, high, count] = [Infinity, -Infinity, 0];
  for (let j = 0; j < values.length; j++) {
    const value = values[j];
    if (isCustomary(value)) {
      if (suspects.size < MOST_MARKS) suspects.add(value);
    } else if (!Number.isNaN(value)) {
      low = Math.min(low, value);
      high = Math.max(high, value);
      count++;
    }
  }
  // A level bed may lie 99 or 999 m down.
  if (count === 0) return [...suspects].filter((value) => Math.abs(value) >= 9999);
  // Few values leave wide gaps between them.
  const far = (high - low) * Math.max(0.1, 20 / count);
  return [...suspects].filter((mark) => {
    return !values.some((value) => Math.abs(value - mark) <= far && !isCustomary(value));
  });
}

/** The value of the key `nodata`: a mark, or the word that no value is one. */
export type NoData = number | "none";

export function marksOf(nodata?: NoData): number[] {
  return typeof nodata === "number" ? [nodata] : [];
}

/** Refuses values that hold what looks like a mark, unless the case says that none is. */
export function checkSentinels(
  values: Float64Array,
  { file, nodata }: { file: string; nodata?: NoData },
  path: Path,
): void {
  const [mark] = nodata === "none" ? [] : sentinelsIn(values);
  if (mark === undefined) return;
  const count = values.reduce((sum, value) => sum + Number(value === mark), 0);
  const value = rounded(mark, Number.isInteger(mark) ? 10 : 7);
  throw new InputError(
    [...path, "nodata"],
    `${file} has the value ${value} at ${count} of its points, far from all the others. If it ` +
      `marks a hole, add nodata: ${value}. If it is a true value, add nodata: none.`,
  );
}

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
