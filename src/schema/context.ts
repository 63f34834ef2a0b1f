/** What the parts of a case are built with: the grid, the model, and formulas over them. */
import type { BedReference } from "../core/coordinates.ts";
import { InputError, type Path, type Warn } from "../core/errors.ts";
import { type Grid, placeOf, sizeOf } from "../core/grid.ts";
import type { WaterModel } from "../core/model.ts";
import type { FileReader, NoteFile } from "../core/reader.ts";
import type { Scheme } from "../core/scheme.ts";
import { quoted, rounded } from "../core/text.ts";
import { names, parseFormula } from "./formula.ts";

/** What a part of a case reads a file with. */
export interface FileTools {
  readonly read: FileReader;
  readonly warn: Warn;
  readonly note: NoteFile;
}

/** What is known while a case is put on its grid. */
export interface BuildContext extends FileTools {
  readonly model: WaterModel;
  readonly scheme: Scheme;
  readonly grid: Grid;
  readonly bed: Float64Array;
  /** How the bed lies, if it is a map from a file. */
  readonly reference?: BedReference;
  readonly end: number;
}

/** Something built from a part of a case, and that part with its defaults filled in. */
export interface Built<Value, Choice> {
  readonly value: Value;
  readonly choice: Choice;
}

function notFinite(source: string | number, value: number, place: string, path: Path): never {
  throw new InputError(
    path,
    `${quoted(source)} is ${value} at ${place}. Make it finite everywhere: ` +
      "if(condition, a, b) can step round a point.",
  );
}

/** A formula in t, at each of some times. */
export function overTime(source: string | number, times: Float64Array, path: Path): Float64Array {
  const formula = parseFormula(source, ["t"]);
  return times.map((t) => {
    const value = formula({ t });
    return Number.isFinite(value) ? value : notFinite(source, value, `t = ${rounded(t, 6)}`, path);
  });
}

/** A formula at the centre of each cell, as a function of time. */
export function overGrid(
  source: string | number,
  grid: Grid,
  path: Path,
): (t: number) => Float64Array {
  const { x, y } = grid;
  if (!y && names(String(source), "y")) {
    throw new InputError(path, `${quoted(source)} names y. Add domain.y, or write it in x alone.`);
  }
  if (typeof source === "number") return () => new Float64Array(sizeOf(grid)).fill(source);
  const formula = parseFormula(source, ["x", "y", "t"]);
  return (t) =>
    new Float64Array(sizeOf(grid)).map((_, j) => {
      const value = formula({ x: x[j % x.length], y: y?.[Math.floor(j / x.length)] ?? 0, t });
      return Number.isFinite(value) ? value : notFinite(source, value, placeOf(grid, j), path);
    });
}

/** Refuses an initial condition that belongs to another model. */
export function requireModel(id: string, path: Path, { model }: BuildContext): void {
  if (model.id === id) return;
  const problemText =
    `this type is for the model ${id}, and not for ${model.id}. Change one of them.`;
  throw new InputError([...path, "type"], problemText);
}
