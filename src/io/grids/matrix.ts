/** Rows of bare numbers. */
import { withHoles } from "../holes.ts";
import { hasDecimalCommas, notANumber, Scanner } from "./scan.ts";
import { checkSize, damaged, evenly, held, type Survey } from "./survey.ts";

/** The offset at which a line starts. Lines count from 1. */
function startOf(bytes: Uint8Array, line: number): number {
  const ending = bytes.subarray(0, 1e6).includes(10) ? 10 : 13;
  let from = 0;
  for (let n = 1; n < line; n++) from = bytes.indexOf(ending, from) + 1;
  return from;
}

/** The numbers from a line on, where there is nothing else, and how many a row has. */
export function bareRows(
  bytes: Uint8Array,
  line: number,
  file: string,
): { values: Float64Array; width: number } {
  const from = startOf(bytes, line);
  const sample = new TextDecoder("latin1").decode(bytes.subarray(from, from + 65536));
  const scanner = new Scanner(bytes, from, hasDecimalCommas(sample));
  let values = new Float64Array(4096);
  let [count, width, start, row] = [0, 0, 0, -1];
  const endRow = (): void => {
    width ||= count;
    if (count - start === width) return;
    throw damaged(
      `${file}, line ${line + row}`,
      `it has ${count - start} values, and the first row ${width}`,
    );
  };
  while (scanner.next()) {
    if (scanner.word !== undefined) throw notANumber(scanner, file, line + scanner.line);
    if (scanner.line !== row && count > 0) endRow();
    if (scanner.line !== row) [start, row] = [count, scanner.line];
    if (count === values.length) {
      // The size is estimated from the bytes that a number has taken so far.
      const expected = Math.ceil(1.05 * count * (bytes.length - from) / (scanner.at - from));
      const larger = new Float64Array(Math.max(expected, Math.ceil(1.25 * count)));
      larger.set(values);
      values = larger;
    }
    values[count++] = scanner.value;
  }
  endRow();
  return { values: values.subarray(0, count), width };
}

/** A bare matrix from a line on, as FUNWAVE reads it: the first row is the southernmost. */
export function matrix(
  bytes: Uint8Array,
  line: number,
  marks: readonly number[],
  file: string,
): Survey {
  const { values, width } = bareRows(bytes, line, file);
  const rows = values.length / width;
  checkSize(file, width, rows);
  const [x, y] = [width, rows].map((count) => evenly(0.5, 1, count));
  return {
    ...held({ x, y, values: withHoles(values, marks) }),
    format: "bare matrix",
    hasCells: true,
    coordinates: "indices",
    depthHint: "either",
  };
}
