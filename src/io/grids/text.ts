/** Grids in text: ESRI's, GeoClaw's of types 2 and 3, and a bare matrix. */
import { InputError } from "../../core/errors.ts";
import { quoted } from "../../core/text.ts";
import { hasDecimalCommas, Scanner } from "./scan.ts";
import { checkSize, damaged, evenly, rising, type Survey, withHoles } from "./survey.ts";

/** The names of the header's values, by what they are. */
const KEYS: Readonly<Record<string, RegExp>> = {
  ncols: /^(ncols|mx)$/,
  nrows: /^(nrows|my)$/,
  x: /^x(ll(corner|cent(er|re))?|lower|low)$/,
  y: /^y(ll(corner|cent(er|re))?|lower|low)$/,
  cellsize: /^(cellsize|dx)$/,
  dy: /^dy$/,
  nodata: /^no_?data(_value)?$/,
};

interface Header {
  readonly values: Record<string, number[]>;
  /** Whether the origin is the outer corner of a cell, and not its centre. */
  readonly corners: Set<string>;
  readonly lines: number;
  readonly length: number;
}

export function hasHeader(head: string): boolean {
  return /^\s*((ncols|nrows)\s+\d+|\d+\s+(ncols|nrows|mx)\b)/i.test(head);
}

function headerOf(head: string): Header {
  const [values, corners] = [{} as Header["values"], new Set<string>()];
  let [lines, length] = [0, 0];
  for (const [line] of head.matchAll(/[^\r\n]*(\r\n|\r|\n)/g)) {
    const words = line.toLowerCase().replaceAll(",", ".").trim().split(/\s+/);
    const key = Object.keys(KEYS).find((key) => words.some((word) => KEYS[key].test(word)));
    if (!key && line.trim() !== "") break;
    lines++;
    length += line.length;
    if (!key) continue;
    values[key] = words.map((word) => Number(word.replace("d", "e"))).filter(Number.isFinite);
    if (/corner/.test(words.join())) corners.add(key);
  }
  return { values, corners, lines, length };
}

function notANumber({ word }: Scanner, file: string, line: number): InputError {
  return new InputError(
    `${file}, line ${line}`,
    `${quoted(word)} is not a number. Write it as 1234.5, or as NaN for a hole.`,
  );
}

/** Rows run from the north. GeoClaw's header is ESRI's with each value before its name. */
export function headedGrid(bytes: Uint8Array, head: string, file: string): Survey {
  const { values: given, corners, lines, length } = headerOf(head);
  const [columns, rows, x, y, dx] = ["ncols", "nrows", "x", "y", "cellsize"].map((key) => {
    if (given[key]?.length > 0) return given[key][0];
    throw damaged(file, `its header has no ${key.length > 1 ? key : `${key}llcorner`}`);
  });
  const dy = given.dy?.[0] ?? given.cellsize[1] ?? dx;
  checkSize(file, columns, rows);
  const count = columns * rows;
  const miscount = (found: string): InputError => {
    return damaged(file, `its header says ${columns} × ${rows} values, and it holds ${found}`);
  };
  if (count > bytes.length / 2) throw miscount("far fewer");

  const scanner = new Scanner(bytes, length, !/\d\.\d|,\s|,\S*,/.test(head.slice(length)));
  const values = new Float64Array(count);
  for (let j = 0; j < count; j++) {
    if (!scanner.next()) throw miscount(String(j));
    if (scanner.word !== undefined) throw notANumber(scanner, file, lines + scanner.line + 1);
    values[j] = scanner.value;
  }
  const type = scanner.line >= count - 1 ? 2 : 3;
  if (scanner.next()) throw miscount("more");

  const [west, south] = [x + (corners.has("x") ? dx / 2 : 0), y + (corners.has("y") ? dy / 2 : 0)];
  const lattice = { x: evenly(west, dx, columns), y: evenly(south, dy, rows).reverse(), values };
  withHoles(values, given.nodata ?? []);
  return {
    ...rising(lattice, file),
    format: /^\s*\d/.test(head) ? `GeoClaw type ${type}` : "ESRI ASCII",
    hasCells: corners.size > 0,
  };
}

/**
 * Rows of numbers and nothing else, from some byte on: the numbers, and how many a row has. `line`
 * is that of the first.
 */
export function bareRows(
  bytes: Uint8Array,
  from: number,
  file: string,
  line = 1,
): { values: Float64Array; width: number } {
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

/** A bare matrix, as FUNWAVE reads it: the first row is the southernmost. */
export function matrix(bytes: Uint8Array, file: string): Survey {
  const { values, width } = bareRows(bytes, 0, file);
  const rows = values.length / width;
  checkSize(file, width, rows);
  const lattice = {
    x: evenly(0.5, 1, width),
    y: evenly(0.5, 1, rows),
    values: withHoles(values, []),
  };
  return { ...lattice, format: "bare matrix", hasCells: true, coordinates: "indices" };
}
