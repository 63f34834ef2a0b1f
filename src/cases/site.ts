import { InputError, type Path, type Warn } from "../core/errors.ts";
import type { Grid } from "../core/grid.ts";
import type { WaterModel } from "../core/model.ts";
import { quoted, rounded } from "../core/text.ts";
import type { FileReader } from "../io/reader.ts";
import { parseFormula } from "./formula.ts";

/** What is known while a case is put on its grid. */
export interface Site {
  readonly model: WaterModel;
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

/** A grid along one axis, if its cells can be told apart. */
export function distinct(grid: Grid, axis: "x" | "y"): Grid {
  const { dx, extent } = grid;
  if (Number.isFinite(dx) && dx > 1e-12 * Math.max(-extent[0], extent[1])) return grid;
  throw new InputError(
    ["domain", axis],
    `${quoted(extent)} gives cells of ${rounded(dx)} m, which numbers of that size cannot tell ` +
      `apart. Measure ${axis} from a point in the domain, in metres.`,
  );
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
