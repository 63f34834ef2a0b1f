/** What is kept of one run of a sweep. */
import * as z from "zod";
import type { Frame } from "../core/frame.ts";
import { greatest, least } from "../core/numbers.ts";
import { isTree, type Tree } from "../core/tree.ts";
import type { Points } from "../numerics/interpolation.ts";
import { statisticsOf } from "../operators/statistics.ts";

/** How one run of a sweep ended. */
export interface SweepOutcome {
  /** Whether the run reached its end. */
  readonly status: "done" | "failed";
  /** Why the run failed. */
  readonly message?: string;
  /**
   * Whether the cause of failure was a machine and not the case. The next start then runs it again.
   */
  readonly transient?: boolean;
  /** The warnings about the case. */
  readonly warnings: readonly string[];
  /** The time of its last frame, if it had any. */
  readonly t?: number;
  /** The steps that it took. */
  readonly steps?: number;
  /** The real time that the run took. */
  readonly seconds?: number;
  /** The diagnostics of the last frame. A run that failed has none, and no gauges. */
  readonly diagnostics: Readonly<Record<string, number>>;
  /** For each gauge, `highest`, `lowest` and the statistics of the second half of its record. */
  readonly gauges: Readonly<Record<string, Readonly<Record<string, number>>>>;
  /** The order of the gauges, if the case has the key `gaugeOrder`. */
  readonly gaugeOrder?: readonly string[];
}

/** One row of a sweep. */
export interface SweepResult extends SweepOutcome {
  /** The hash of its whole case and its input files. */
  readonly run: string;
  /** Its place in the sweep, from 0. */
  readonly index: number;
  /** What was varied, by path. */
  readonly values: Readonly<Record<string, unknown>>;
}

/** JSON writes NaN as null. */
const numbers = z.record(z.string(), z.number().catch(NaN));

/** `z.record` would drop a gauge that is named `__proto__`. */
const gauges = z.custom<Tree>(isTree)
  .transform((tree) => Object.entries(tree))
  .pipe(z.array(z.tuple([z.string(), numbers])))
  .transform((entries) => Object.fromEntries(entries));

/** The schema of an outcome that was stored, or that came from another machine. */
export const outcomeSchema: z.ZodType<SweepOutcome> = z.object({
  status: z.enum(["done", "failed"]),
  message: z.string().optional(),
  transient: z.boolean().optional(),
  warnings: z.array(z.string()),
  t: z.number().optional(),
  steps: z.number().optional(),
  seconds: z.number().optional(),
  diagnostics: numbers,
  gauges,
  gaugeOrder: z.array(z.string()).optional(),
});

/** The result of a run that failed because its worker failed. */
export function workerFailure(message: string): SweepOutcome {
  return { status: "failed", message, transient: true, warnings: [], diagnostics: {}, gauges: {} };
}

function figuresOf(record: Points, end: number, period?: number): Record<string, number> {
  const levels = record.map(([, level]) => level);
  const { harmonics, ...others } = statisticsOf(record.filter(([t]) => t >= end / 2), period);
  const [harmonic1 = NaN, harmonic2 = NaN, harmonic3 = NaN] = harmonics;
  const extremes = { highest: greatest(levels), lowest: least(levels) };
  return { ...extremes, ...others, harmonic1, harmonic2, harmonic3 };
}

/** The figures of a gauge. `period` is that of a regular wave maker. */
export function gaugeFigures(
  frames: readonly Pick<Frame, "t" | "gauges">[],
  period?: number,
): SweepOutcome["gauges"] {
  const last = frames[frames.length - 1];
  return Object.fromEntries(
    Object.keys(last.gauges).map((name) => {
      return [name, figuresOf(frames.map(({ t, gauges }) => [t, gauges[name]]), last.t, period)];
    }),
  );
}
