/** The most that an input may hold. Each is checked before its memory is taken. */
import { InputError } from "./errors.ts";

export const MOST = {
  /** The bytes of a file that is read whole. */
  file: 2e9,
  /** The bytes of a table that holds more than bare numbers. */
  table: 1e8,
  caseFile: 1e7,
  /** The depth of the brackets and the indents of a case file. */
  nesting: 64,
  aliases: 1000,
  /** The nodes that are read of a grid in a file, and those along a side of it. */
  nodes: 1.5e8,
  lines: 1e7,
  gauges: 1e5,
  /** The runs of a sweep. */
  runs: 1e6,
};

export function checkLimit(
  place: string,
  count: number,
  unit: string,
  limit: keyof typeof MOST,
  hint: string,
): void {
  if (count <= MOST[limit]) return;
  const [found, most] = [count, MOST[limit]].map((one) => one.toLocaleString("en"));
  throw new InputError(place, `it has ${found} ${unit}, and the limit is ${most}. ${hint}`);
}
