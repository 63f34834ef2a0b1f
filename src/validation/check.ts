/** How a published result is declared. */
import type { FileReader } from "../core/reader.ts";
import { rounded } from "../core/text.ts";

export interface Tolerance {
  readonly text: string;
  allows(ours: number, expected: number): boolean;
}

export const percent = (share: number): Tolerance => ({
  text: `${share}%`,
  allows: (ours, expected) => Math.abs(ours / expected - 1) <= share / 100,
});

export const within = (gap: number): Tolerance => ({
  text: `±${rounded(gap)}`,
  allows: (ours, expected) => Math.abs(ours - expected) <= gap,
});

export const factor = (ratio: number): Tolerance => ({
  text: `×${ratio}`,
  allows: (ours, expected) => ours / expected <= ratio && ours / expected >= 1 / ratio,
});

export const atMost: Tolerance = {
  text: "at most",
  allows: (ours, bound) => Math.abs(ours) <= bound,
};

export interface Figure {
  readonly kind: "published" | "claim" | "reference" | "unreproduced";
  readonly what: string;
  readonly ours: number;
  readonly published?: number;
  /** What an independent computation gave. If there is one, it is what ours is held to. */
  readonly reference?: number;
  readonly tolerance: Tolerance;
  readonly reason?: string;
}

/** A number that the paper prints, or that was measured. */
export function published(what: string, ours: number, value: number, tolerance: Tolerance): Figure {
  return { kind: "published", what, ours, published: value, tolerance };
}

/** An order, a slope or a bound that the paper states, or shows in a plot. */
export function claim(what: string, ours: number, value: number, tolerance: Tolerance): Figure {
  return { kind: "claim", what, ours, published: value, tolerance };
}

/** A number that is in no paper: it is exact, or was computed by another program. */
export function reference(what: string, ours: number, value: number, tolerance: Tolerance): Figure {
  return { kind: "reference", what, ours, reference: value, tolerance };
}

/** A reference value that stands in for a published one which does not follow from the paper. */
export function unreproduced(figure: Figure, value: number, reason: string): Figure {
  return { ...figure, kind: "unreproduced", published: value, reason };
}

/** Gives the rows of numbers in a laboratory record. */
export interface Records {
  (file: string): Promise<number[][]>;
  /** The record as it is, for a case that names it. */
  readonly read: FileReader;
}

/** Laboratory records, which are the user's own. */
export interface DataSet {
  /** Where they go under `UNDULAR_DATA`. */
  readonly files: string;
  /** Where they are published. */
  readonly source: string;
}

export interface Check {
  readonly id: string;
  /** The table, figure or section. */
  readonly where: string;
  /** Whether the check is quick enough to be a test. */
  readonly quick?: boolean;
  readonly needsRecords?: DataSet;
  run(records: Records): Promise<Figure[]>;
}

export interface Paper {
  readonly name: string;
  readonly checks: readonly Check[];
}

/** The figures of several runs, one after another. */
export async function each<Row>(
  rows: readonly Row[],
  run: (row: Row, index: number) => Promise<Figure | Figure[]>,
): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [index, row] of rows.entries()) figures.push(...[await run(row, index)].flat());
  return figures;
}
