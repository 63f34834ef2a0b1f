/** Points x, y and z, in any order, as a lattice. */
import { InputError } from "../../core/errors.ts";
import { clamp, greatest, least } from "../../core/numbers.ts";
import { rounded } from "../../core/text.ts";
import type { Lattice } from "../../numerics/interpolation.ts";
import { filledFromNearest } from "../../numerics/resample.ts";
import { checkSize, evenly } from "./survey.ts";

/**
 * Coordinates are rounded when they are saved. Two that are within this fraction of a step count as
 * equal.
 */
const SAME = 0.01;
/**
 * Scattered points become a lattice this many times finer than their spacing, up to a greatest
 * size.
 */
const FINER = 4;
const MOST_LINES = 4096;

/** The distinct values of a coordinate, in order, and the place of each value among them. */
function linesOf(values: Float64Array): [Float64Array, Map<number, number>] {
  const places = new Map<number, number>();
  for (let n = 0; n < values.length && places.size <= 1e6; n++) places.set(values[n], 0);
  const sorted = Float64Array.from(places.keys()).sort();
  const step = (sorted[sorted.length - 1] - sorted[0]) / sorted.length;
  const lines: number[] = [];
  sorted.forEach((value, n) => {
    if (n === 0 || value - sorted[n - 1] > SAME * step) lines.push(value);
    places.set(value, lines.length - 1);
  });
  return [Float64Array.from(lines), places];
}

/** The lattice of the points, if they are at least half of its nodes. The other nodes are holes. */
export function regular([xs, ys, zs]: readonly Float64Array[], file: string): Lattice | undefined {
  const [[x, columns], [y, rows]] = [linesOf(xs), linesOf(ys)];
  if (x.length * y.length > 2 * zs.length) return undefined;
  checkSize(file, x.length, y.length);
  const values = new Float64Array(x.length * y.length).fill(NaN);
  zs.forEach((z, n) => {
    const node = rows.get(ys[n])! * x.length + columns.get(xs[n])!;
    if (values[node] < z || values[node] > z) {
      const place = `x = ${rounded(xs[n], 10)}, y = ${rounded(ys[n], 10)}`;
      throw new InputError(file, `${place} has two values, ${values[node]} and ${z}. Keep one.`);
    }
    values[node] = z;
  });
  return { x, y, values };
}

/**
 * A lattice from scattered points: linear on Delaunay's triangles, and outside them the nearest
 * value.
 */
export async function scattered(points: readonly Float64Array[], file: string): Promise<Lattice> {
  // @ts-types="@types/delaunator"
  const { default: Delaunator } = await import("delaunator");
  const [xs, ys, zs] = points.map((values) => values.filter((_, n) => !Number.isNaN(points[2][n])));
  const [width, height] = [xs, ys].map((values) => greatest(values) - least(values));
  const { triangles } = Delaunator.from(Array.from(xs.keys()), (n) => xs[n], (n) => ys[n]);
  if (triangles.length === 0) {
    throw new InputError(
      file,
      "its points lie on one line. Give it a domain with no y, for a profile.",
    );
  }
  const step = Math.sqrt(width * height / xs.length) / FINER;
  const [x, y] = [[xs, width] as const, [ys, height] as const].map(([values, span]) => {
    const count = clamp(Math.ceil(span / step), 256, MOST_LINES);
    return evenly(least(values), span / count, count + 1);
  });
  const values = new Float64Array(x.length * y.length).fill(NaN);
  // In units of the lattice.
  const [us, vs] = [[xs, x], [ys, y]].map(([all, lines]) => {
    return all.map((value) => (value - lines[0]) / (lines[1] - lines[0]));
  });
  for (let n = 0; n < triangles.length; n += 3) {
    const [a, b, c] = triangles.subarray(n, n + 3);
    const side = (p: number, q: number, u: number, v: number): number => {
      return (us[p] - u) * (vs[q] - v) - (us[q] - u) * (vs[p] - v);
    };
    const area = side(a, b, us[c], vs[c]);
    const [east, north] = [us, vs].map((all) => Math.max(all[a], all[b], all[c]) + 1e-6);
    const [west, south] = [us, vs].map((all) => Math.ceil(Math.min(all[a], all[b], all[c]) - 1e-6));
    for (let v = south; v <= north; v++) {
      for (let u = west; u <= east; u++) {
        const [p, q] = [side(b, c, u, v) / area, side(c, a, u, v) / area];
        if (!(Math.min(p, q, 1 - p - q) > -1e-9)) continue;
        values[v * x.length + u] = p * zs[a] + q * zs[b] + (1 - p - q) * zs[c];
      }
    }
  }
  return filledFromNearest({ x, y, values });
}
