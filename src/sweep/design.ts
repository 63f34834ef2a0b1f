/**
 * From a sweep to the values of each of its runs. A run is worked out from its number, not stored.
 */
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import { checked } from "../cases/check.ts";
import { InputError, type Path } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { quoted } from "../core/text.ts";
import { isTree, type Tree } from "../core/tree.ts";
import { type CheckedSweep, rangeSchema, type SweepRange, type SweepSpan } from "./schema.ts";

export interface Design {
  /** The paths that are varied, in the order in which they are set. */
  readonly paths: readonly string[];
  readonly count: number;
  /** The values of a run. A row of a table may leave some paths out. */
  valuesAt(index: number): Tree;
}

/**
 * The value at a fraction of a span, without the round-off that would make 0.30000000000000004 of
 * 0.1 + 0.2.
 */
function along({ from, to, scale }: SweepSpan, share: number): number {
  if (share === 0 || share === 1) return share === 0 ? from : to;
  if (scale === "log") return Number((from * (to / from) ** share).toPrecision(14));
  const value = from + (to - from) * share;
  const decimals = 13 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to))));
  const isFixed = decimals >= 0 && decimals <= 100;
  return (isFixed ? Number(value.toFixed(decimals)) : value) + 0;
}

function ranged(path: string, range: SweepRange): Design {
  const { from, to, step = 1, count } = range;
  const steps = count ? count - 1 : Math.abs(to - from) / step;
  return {
    paths: [path],
    count: Math.floor(steps + 1e-9) + 1,
    valuesAt: (index) => ({ [path]: along(range, index && index / steps) }),
  };
}

function listed(rows: readonly Tree[]): Design {
  const paths = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return { paths, count: rows.length, valuesAt: (index) => rows[index] };
}

function varied(path: string, values: unknown): Design {
  const place = ["vary", path];
  if (isTree(values)) {
    const keys = Object.keys(values);
    if (keys.includes("from") || keys.includes("to")) {
      return ranged(path, checked(rangeSchema, values, place));
    }
    throw new InputError(
      place,
      `${quoted(values)} is neither a list nor a range. Write a path with dots, as in ` +
        "initial.amplitude: [0.1, 0.2], and a range as { from: 0.1, to: 0.5, count: 5 }.",
    );
  }
  const list = Array.isArray(values) ? values : [values ?? []].flat();
  if (list.length > 0) return listed(list.map((value) => ({ [path]: value })));
  throw new InputError(place, "it has no values. List some, as in [0.1, 0.2].");
}

/**
 * A Latin hypercube. Each range is cut into as many equal parts as there are samples, and each part
 * gets one.
 */
function sampled({ count, seed, ranges }: NonNullable<CheckedSweep["sample"]>): Design {
  const generator = mersenne(seed);
  const columns = Object.entries(ranges).map(([path, span]) => {
    const shares = new Float64Array(count).map((_, n) => (n + uniformFloat64(generator)) / count);
    for (let n = count - 1; n > 0; n--) {
      const other = Math.floor((n + 1) * uniformFloat64(generator));
      [shares[n], shares[other]] = [shares[other], shares[n]];
    }
    return { path, values: shares.map((share) => along(span, share)) };
  });
  if (columns.length === 0) {
    const hint = "Add one, as in initial.amplitude: { from: 0.1, to: 0.5 }.";
    throw new InputError(["sample", "ranges"], `it has no ranges. ${hint}`);
  }
  return {
    paths: Object.keys(ranges),
    count,
    valuesAt: (n) => Object.fromEntries(columns.map(({ path, values }) => [path, values[n]])),
  };
}

/** All the combinations of some factors, of which the last changes fastest. */
function product(factors: readonly Design[]): Design {
  return factors.reduce((slow, fast) => ({
    paths: [...slow.paths, ...fast.paths],
    count: slow.count * fast.count,
    valuesAt: (index) => ({
      ...slow.valuesAt(Math.floor(index / fast.count)),
      ...fast.valuesAt(index % fast.count),
    }),
  }));
}

/**
 * Refuses a path that a later one replaces, since its value would be in the results and not in the
 * run.
 */
function checkOrder(factors: readonly (readonly [Path, Design])[]): void {
  const dotted = (path: string): string => `${path.replace(/\[(\d+)\]/g, ".$1")}.`;
  const earlier: string[] = [];
  for (const [place, { paths }] of factors) {
    for (const path of paths) {
      const hidden = earlier.find((one) => dotted(one).startsWith(dotted(path)));
      earlier.push(path);
      if (hidden === undefined) continue;
      const problemText = hidden === path
        ? `${path} is varied twice. Keep one.`
        : `${path} would replace ${hidden}. Put it first, or remove one.`;
      throw new InputError(place, problemText);
    }
  }
}

/** The design of a sweep. `rows` are those of its table, whether inline or from a file. */
export function designOf({ vary, sample }: CheckedSweep, rows?: readonly Tree[]): Design {
  const factors: [Path, Design][] = [];
  if (rows) factors.push([["table"], listed(rows)]);
  if (sample) factors.push([["sample"], sampled(sample)]);
  for (const [path, values] of Object.entries(vary ?? {})) {
    factors.push([["vary", path], varied(path, values)]);
  }
  if (factors.length === 0) {
    const hint = "Add vary: { initial.amplitude: [0.1, 0.2] }, a table or a sample.";
    throw new InputError(["vary"], `nothing is varied. ${hint}`);
  }
  checkOrder(factors);
  const design = product(factors.map(([, factor]) => factor));
  checkLimit("the sweep", design.count, "runs", "runs", "Take fewer values, or a sample.");
  return design;
}
