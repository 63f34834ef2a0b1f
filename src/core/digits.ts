/** How many digits a number needs on a page, so that it is told from its neighbours. */
import { clamp, greatest, least } from "./numbers.ts";

/** Further digits would show round-off. */
const MOST_DIGITS = 12;

/** The significant digits that show a change of `step` in a value, and at least `fewest`. */
export function digitsFor(value: number, step: number, fewest = 4): number {
  const decadeOf = (size: number): number => Math.floor(Math.log10(Math.abs(size)));
  const digits = step ? decadeOf(value) - decadeOf(step) + 1 : fewest;
  return clamp(digits || fewest, fewest, MOST_DIGITS);
}

/** A step that is fine beside the differences among some values. Those that are NaN do not count. */
export function stepAmong(values: Float64Array | readonly number[]): number {
  const numbers = values.filter(Number.isFinite);
  return numbers.length > 0 ? (greatest(numbers) - least(numbers)) / 1000 : 0;
}

/** The labels of the round values along an axis. All have an exponent, or none has. */
export function tickLabels(ticks: readonly number[]): string[] {
  const size = greatest(ticks.map(Math.abs));
  const isExtreme = size < 1e-3 || size >= 1e9;
  return ticks.map((tick) => {
    const short = Number(tick.toPrecision(15));
    return isExtreme && short !== 0 ? short.toExponential() : String(short);
  });
}
