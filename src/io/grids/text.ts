/** Grids in text with a header: ESRI's, Surfer's, and GeoClaw's topo and dtopo. */
import { InputError } from "../../core/errors.ts";
import { withHoles } from "../holes.ts";
import { rising } from "./rasters.ts";
import { notANumber, Scanner } from "./scan.ts";
import {
  checkSize,
  damaged,
  evenly,
  held,
  type Selection,
  type Survey,
  timeIndex,
} from "./survey.ts";

/** The names of the header's values, by what they are. */
const KEYS: Readonly<Record<string, RegExp>> = {
  ncols: /^(ncols|mx)$/,
  nrows: /^(nrows|my)$/,
  x: /^x(ll(corner|cent(er|re))?|lower|low)$/,
  y: /^y(ll(corner|cent(er|re))?|lower|low)$/,
  cellsize: /^(cellsize|dx)$/,
  dy: /^dy$/,
  nodata: /^no_?data(_value)?$/,
  mt: /^mt$/,
  t0: /^t0$/,
  dt: /^dt$/,
};
/** GeoClaw goes by the order of the values, and needs no names. */
const ORDERS = [
  ["ncols", "nrows", "mt", "x", "y", "t0", "cellsize", "dy", "dt"],
  ["ncols", "nrows", "x", "y", "cellsize", "nodata"],
];

interface Header {
  readonly values: Record<string, number[]>;
  /** Whether the origin is the outer corner of a cell, and not its centre. */
  readonly corners: Set<string>;
  readonly lines: number;
  readonly length: number;
}

function linesOf(head: string): string[] {
  return Array.from(head.matchAll(/[^\r\n]*(\r\n|\r|\n)/g), ([line]) => line);
}

function wordsIn(line: string): string[] {
  return line.toLowerCase().replaceAll(",", ".").trim().split(/\s+/);
}

function numbersIn(line: string): number[] {
  return wordsIn(line).map((word) => Number(word.replace("d", "e") || NaN)).filter(Number.isFinite);
}

function namedHeader(head: string): Header | undefined {
  if (!/^\s*((ncols|nrows)\s+\d+|\d+\s+(ncols|nrows|mx)\b)/i.test(head)) return undefined;
  const [values, corners] = [{} as Header["values"], new Set<string>()];
  let [lines, length] = [0, 0];
  for (const line of linesOf(head)) {
    const key = Object.keys(KEYS).find((key) => wordsIn(line).some((word) => KEYS[key].test(word)));
    if (!key && line.trim() !== "") break;
    lines++;
    length += line.length;
    if (!key) continue;
    values[key] = numbersIn(line);
    if (/corner/i.test(line)) corners.add(key);
  }
  return { values, corners, lines, length };
}

/** A header of one number a line, which starts with two counts. */
function bareHeader(head: string): Header | undefined {
  const lines = linesOf(head);
  const rows = lines.slice(0, 10).map((line) => /^\s*[-+.\d]/.test(line) ? numbersIn(line) : []);
  const isCount = ([count]: number[]): boolean => Number.isInteger(count) && count >= 2;
  if (rows.length < 7 || !rows.slice(0, 2).every(isCount)) return undefined;
  if (lines.slice(0, 2).some((line) => /^\s*\d+[.,]/.test(line))) return undefined;
  const order = ORDERS.find((keys) => {
    // A dtopo's rows are whole, which tells it from a topo of one value a line.
    return keys.every((key, n) =>
      rows[n]?.length === 1 || (key === "cellsize" && rows[n]?.length === 2)
    ) &&
      (keys.length === 6 || rows[9]?.length > 1);
  });
  return order && {
    values: Object.fromEntries(order.map((key, n) => [key, rows[n]])),
    corners: new Set(),
    lines: order.length,
    length: lines.slice(0, order.length).join("").length,
  };
}

/** The numbers after a header, which must be as many as it says, and how many lines they take. */
function bodyOf(
  bytes: Uint8Array,
  head: string,
  { lines, length }: Pick<Header, "lines" | "length">,
  shape: readonly number[],
  file: string,
): { values: Float64Array; lines: number } {
  const count = shape.reduce((a, b) => a * b);
  const miscount = (found: string): InputError => {
    const problemText = `its header says ${shape.join(" × ")} values, and it holds ${found}`;
    return found === "more"
      ? new InputError(file, `${problemText}. Correct the header.`)
      : damaged(file, problemText);
  };
  if (count > bytes.length / 2) throw miscount("far fewer");
  const scanner = new Scanner(bytes, length, !/\d\.\d|,\s|,\S*,/.test(head.slice(length)));
  const values = new Float64Array(count);
  for (let j = 0; j < count; j++) {
    if (!scanner.next()) throw miscount(String(j));
    if (scanner.word !== undefined) throw notANumber(scanner, file, lines + scanner.line + 1);
    values[j] = scanner.value;
  }
  const taken = scanner.line + 1;
  if (scanner.next()) throw miscount("more");
  return { values, lines: taken };
}

/** Rows run from the north. GeoClaw's header is ESRI's with each value before its name. */
function headedGrid(
  bytes: Uint8Array,
  head: string,
  header: Header,
  selection: Selection,
  file: string,
): Survey {
  const { values: given, corners } = header;
  const [columns, rows, x, y, dx] = ["ncols", "nrows", "x", "y", "cellsize"].map((key) => {
    if (given[key]?.length > 0) return given[key][0];
    const name = key.length > 1 ? key : `${key}llcorner`;
    throw new InputError(file, `its header has no ${name}. Add it.`);
  });
  const dy = given.dy?.[0] ?? given.cellsize[1] ?? dx;
  checkSize(file, columns, rows);
  const [[mt = 1] = [], [t0 = 0] = [], [dt = 0] = []] = [given.mt, given.t0, given.dt];
  if (!Number.isInteger(mt) || mt < 1) {
    throw new InputError(file, `its mt is ${mt}. Give 1 or more.`);
  }
  checkSize(file, columns * mt, rows);
  const body = bodyOf(bytes, head, header, given.mt ? [columns, rows, mt] : [columns, rows], file);
  const step = given.mt ? timeIndex(evenly(t0, dt, mt), file, selection) : 0;
  const values = body.values.subarray(step * columns * rows, (step + 1) * columns * rows);

  const [west, south] = [x + (corners.has("x") ? dx / 2 : 0), y + (corners.has("y") ? dy / 2 : 0)];
  const lattice = { x: evenly(west, dx, columns), y: evenly(south, dy, rows).reverse(), values };
  withHoles(values, given.nodata ?? []);
  const type = body.lines >= body.values.length ? 2 : 3;
  const geoClaw = `GeoClaw ${given.mt ? "dtopo " : ""}type ${type}`;
  return {
    ...rising(held(lattice), file),
    format: /^\s*\d/.test(head) ? geoClaw : "ESRI ASCII",
    hasCells: corners.size > 0,
    data: given.mt && `t = ${t0 + step * dt}`,
  };
}

/** Surfer gives the size and the ranges of x, y and z. Rows run from the south. */
function surferGrid(bytes: Uint8Array, head: string, file: string): Survey {
  const lines = linesOf(head).slice(0, 5);
  const [, [columns, rows] = [], ...spans] = lines.map(numbersIn);
  checkSize(file, columns, rows);
  const [x, y] = [columns, rows].map((count, axis) => {
    const [from, to] = spans[axis] ?? [];
    return evenly(from, (to - from) / (count - 1), count);
  });
  const header = { lines: lines.length, length: lines.join("").length };
  const values = withHoles(bodyOf(bytes, head, header, [columns, rows], file).values, []);
  return { ...rising(held({ x, y, values }), file), format: "Surfer ASCII", hasCells: false };
}

/** The grid in a text, if it starts with one of these headers. */
export function textGrid(
  bytes: Uint8Array,
  head: string,
  selection: Selection,
  file: string,
): Survey | undefined {
  if (/^DSAA\s/.test(head)) return surferGrid(bytes, head, file);
  const header = namedHeader(head) ?? bareHeader(head);
  return header && headedGrid(bytes, head, header, selection, file);
}
