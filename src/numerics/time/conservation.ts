import type { Piece } from "../../core/scheme.ts";

/** How `conserve()` relaxes a step. */
export interface ConserveOptions {
  /** Lets one invariant change as the equation and its forcing say, and by nothing else. */
  readonly dissipative?: boolean;
  /**
   * Moves time by the whole step, not the relaxed one. That lands on the outputs, and loses an
   * order.
   */
  readonly keepTime?: boolean;
}

/** The invariants that each step is made to keep. */
export interface Conservation extends Piece, Required<ConserveOptions> {
  readonly invariants: readonly string[];
}

export function conservation(
  invariants: readonly string[],
  { dissipative = false, keepTime = false }: ConserveOptions,
): Conservation {
  const keys = { conserve: [...invariants], dissipative, keepTime };
  return { invariants, dissipative, keepTime, keys };
}
