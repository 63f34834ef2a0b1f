/** The keys of a sweep file. */
import * as z from "zod";
import type { Case } from "../cases/schema.ts";
import { MOST } from "../core/limits.ts";
import { keys, oneOf, positive } from "../schema/values.ts";

const count = z.int().min(1).max(MOST.runs);
const ends = { from: z.number(), to: z.number(), scale: z.enum(["linear", "log"]).optional() };

/** The values between two ends. */
export interface SweepSpan {
  /** The first value. */
  readonly from: number;
  /** The last value. */
  readonly to: number;
  /** With `log`, values are spread evenly in their logarithm. */
  readonly scale?: "linear" | "log";
}

/**
 * A range of values. `from` is included, and so is `to`, but with a `step` only if the steps land
 * on it.
 */
export interface SweepRange extends SweepSpan {
  /** How many values there are. */
  readonly count?: number;
  /** How far apart the values lie, in place of `count`. */
  readonly step?: number;
}

function checkScale({ from, to, scale, step }: SweepRange, context: z.RefinementCtx): void {
  if (scale !== "log") return;
  if (step) context.addIssue("a log scale has no even step. Give a count instead.");
  if (from > 0 && to > 0) return;
  context.addIssue(`a log scale cannot run from ${from} to ${to}. Make both ends positive.`);
}

export const rangeSchema = keys({ ...ends, count: count.optional(), step: positive.optional() })
  .superRefine(oneOf(["count", "step"]))
  .superRefine(checkScale);

const byPath = z.record(z.string(), z.unknown());

export const sweepSchema = keys({
  base: z.union([z.string().min(1), byPath]),
  vary: byPath.nullish(),
  table: z.union([z.string().min(1), z.array(byPath).min(1)]).optional(),
  sample: keys({
    count,
    seed: z.int().min(0).max(2 ** 32 - 1).default(1),
    ranges: z.record(z.string(), keys(ends).superRefine(checkScale)),
  }).optional(),
});

export type CheckedSweep = z.output<typeof sweepSchema>;

/** Many runs of one case: the product of the rows of `table`, the samples, and each of `vary`. */
export interface Sweep {
  /** A case, a case file or a preset. */
  readonly base: Case | string;
  /** For each path in the case, a list of values, a range, or one value for all the runs. */
  readonly vary?: Readonly<
    Record<string, readonly unknown[] | SweepRange | number | string | boolean>
  >;
  /** Combinations of values by their paths, or a CSV file of them. */
  readonly table?: readonly Readonly<Record<string, unknown>>[] | string;
  /** A Latin hypercube. */
  readonly sample?: {
    readonly count: number;
    readonly seed?: number;
    readonly ranges: Readonly<Record<string, SweepSpan>>;
  };
}
