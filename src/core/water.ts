/**
 * The thresholds of wetting and drying, as multiples of the dry depth. A cell no deeper than the
 * dry depth is shown as dry.
 */
export const THRESHOLDS = {
  /** Up to this depth a cell is empty, and nothing is divided by its depth. */
  empty: 1e-6,
  /** Up to this depth water is a film, and keeps no momentum of its own. */
  film: 0.1,
  /** The depth that marks the shoreline, for the run-up. */
  shore: 10,
  /** From this depth on, a wave may break. */
  breaking: 100,
} as const;

/** The default dry depth in water d deep: 10⁻⁴·d, and at most a centimetre. */
export function defaultDryDepth(d: number): number {
  return Math.min(Number((1e-4 * d).toPrecision(4)), 0.01);
}
