/** Rasters made from others: turned so that their axes rise, cut, and joined across a seam. */
import { InputError } from "../../core/errors.ts";
import { checkLimit } from "../../core/limits.ts";
import { greatest } from "../../core/numbers.ts";
import type { Range, Raster } from "./survey.ts";

/** The raster with both its axes rising. */
export function rising(raster: Raster, file: string): Raster {
  const [flipsX, flipsY] = [raster.x, raster.y].map((lines) => lines[1] < lines[0]);
  const x = flipsX ? raster.x.toReversed() : raster.x;
  const y = flipsY ? raster.y.toReversed() : raster.y;
  for (const [name, lines] of Object.entries({ x, y })) {
    const n = lines.findIndex((line, n) => !Number.isFinite(line) || line <= lines[n - 1]);
    if (n < 0) continue;
    throw new InputError(file, `its ${name} does not run one way, at ${lines[n]}. Sort it.`);
  }
  const stored = ([from, to]: Range, { length }: Float64Array, flips: boolean): Range => {
    return flips ? [length - to, length - from] : [from, to];
  };
  return {
    x,
    y,
    async read(columns, rows) {
      const values = await raster.read(stored(columns, x, flipsX), stored(rows, y, flipsY));
      const width = columns[1] - columns[0];
      // Reversing the whole turns each row as well.
      if (flipsY) values.reverse();
      for (let at = 0; flipsX !== flipsY && at < values.length; at += width) {
        values.subarray(at, at + width).reverse();
      }
      return values;
    },
  };
}

/** A window of a raster. */
export function cut(raster: Raster, columns: Range, rows: Range): Raster {
  return {
    x: raster.x.slice(...columns),
    y: raster.y.slice(...rows),
    read([west, east], [south, north]) {
      return raster.read([columns[0] + west, columns[0] + east], [
        rows[0] + south,
        rows[0] + north,
      ]);
    },
  };
}

/** All the values of a raster, if they are within the limit. */
export function valuesOf(raster: Raster, file: string): Promise<Float64Array> {
  const { x, y } = raster;
  const hint = "Give a crop or a domain that takes fewer, or use a coarser file.";
  checkLimit(file, x.length * y.length, "nodes to be read", "nodes", hint);
  return raster.read([0, x.length], [0, y.length]);
}

/**
 * A raster of no more nodes than these is read whole to judge it. Of a larger one, the middle is.
 */
const SAMPLE_SIDE = 4000;

export function isSmall({ x, y }: Pick<Raster, "x" | "y">): boolean {
  return x.length * y.length <= SAMPLE_SIDE ** 2;
}

export function sampleOf(raster: Raster): Raster {
  const middle = ({ length }: Float64Array): Range => {
    const from = Math.max((length - SAMPLE_SIDE / 2) >> 1, 0);
    return [from, Math.min(from + SAMPLE_SIDE / 2, length)];
  };
  return isSmall(raster) ? raster : cut(raster, middle(raster.x), middle(raster.y));
}

/**
 * A raster in degrees that starts at another column and goes on round the earth. Only the first
 * `count` columns are used, and `turns` circles are added to the longitudes.
 */
function rolled(raster: Raster, start: number, count: number, turns: number): Raster {
  const x = new Float64Array(count).map((_, n) => {
    return raster.x[(start + n) % count] + 360 * (turns + Math.floor((start + n) / count));
  });
  return {
    x,
    y: raster.y,
    async read([west, east], rows) {
      const seam = count - start;
      if (east <= seam) return await raster.read([start + west, start + east], rows);
      if (west >= seam) return await raster.read([west - seam, east - seam], rows);
      const parts = [
        await raster.read([start + west, count], rows),
        await raster.read([0, east - seam], rows),
      ];
      const [before, after] = [seam - west, east - seam];
      const values = new Float64Array(parts[0].length + parts[1].length);
      for (let row = 0; row < rows[1] - rows[0]; row++) {
        const at = row * (before + after);
        values.set(parts[0].subarray(row * before, (row + 1) * before), at);
        values.set(parts[1].subarray(row * after, (row + 1) * after), at + before);
      }
      return values;
    },
  };
}

/** The step between longitudes, and the gap from the last round to the first. */
function closingOf(x: Float64Array): { step: number; gap: number } {
  return { step: x[1] - x[0], gap: x[0] + 360 - x[x.length - 1] };
}

/** A region across the seam, whose longitudes were sorted, in one piece again. */
export function joinedAcrossSeam(raster: Raster): Raster {
  const { x } = raster;
  const { gap } = closingOf(x);
  const steps = x.subarray(1).map((line, n) => line - x[n]);
  const widest = greatest(steps);
  const usual = (x[x.length - 1] - x[0] - widest) / (steps.length - 1);
  if (!(widest > 3 * usual && Math.abs(gap) < 3 * usual)) return raster;
  const count = gap < usual / 100 ? x.length - 1 : x.length;
  return rolled(raster, steps.indexOf(widest) + 1, count, 0);
}

/**
 * A raster that goes round the earth, with its seam opposite a longitude. Any other is unchanged.
 */
export function centredOn(raster: Raster, longitude: number): Raster {
  const { x } = raster;
  const { step, gap } = closingOf(x);
  if (gap > 1.01 * step) return raster;
  const count = x.findLastIndex((line) => line < x[0] + 360 - step / 100) + 1;
  const turns = Math.floor((longitude - 180 - x[0]) / 360);
  const start = x.findIndex((line) => line + 360 * turns >= longitude - 180);
  return start < 0 || start >= count
    ? rolled(raster, 0, count, turns + 1)
    : rolled(raster, start, count, turns);
}
