import { InputError, type Path, type Warn } from "../core/errors.ts";
import type { Grid } from "../core/grid.ts";
import type { Model } from "../core/model.ts";
import { quoted, rounded } from "../core/text.ts";
import type { FileReader } from "../io/reader.ts";
import { parseFormula } from "./formula.ts";

/** What is known while a case is put on its grid. */
export interface Site {
  readonly model: Model;
  readonly grid: Grid;
  readonly bed: Float64Array;
  readonly end: number;
  readonly read: FileReader;
  readonly warn: Warn;
}

/** Something built from a part of a case, and that part with its defaults filled in. */
export interface Built<Value, Choice> {
  readonly value: Value;
  readonly choice: Choice;
}

/** A formula at each of some values of x or t. */
export function sampled(
  source: string | number,
  variable: "x" | "t",
  points: Float64Array,
  path: Path,
): Float64Array {
  const formula = parseFormula(source, ["x", "t"]);
  return points.map((point) => {
    const value = formula({ x: 0, t: 0, [variable]: point });
    if (Number.isFinite(value)) return value;
    throw new InputError(
      path,
      `${quoted(source)} is ${value} at ${variable} = ${rounded(point, 6)}. Make it finite ` +
        "everywhere: if(condition, a, b) can step round a point.",
    );
  });
}
