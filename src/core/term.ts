import type { Fields, Kernel, Numbers } from "./backend.ts";

/** A rate of drag in the cell i, where the water has the depth h. Kernels call it. */
export type Drag = (h: number, i: number, fields: Fields, numbers: Numbers) => number;

/**
 * A source term of the momentum equation. For the discharge q = hu:
 *
 *     q_t = … + S − (r + k|q|)·q
 *
 * A term gives any of S, r and k. They may read its inputs, and h, u, v and b in their own cell.
 */
export interface SourceTerm {
  /** The key of the model that asks for the term. */
  readonly key: string;
  /** The feature that a scheme must have to take the term. */
  readonly feature: string;
  /**
   * Keys of the model that may vary in space. Each is read as a bed is, into a field of its name.
   */
  readonly inputs?: readonly string[];
  /** Kernels that return the components of S, in m²/s². */
  readonly force?: { readonly x: Kernel; readonly y: Kernel };
  /** r, in 1/s. */
  readonly linearDrag?: Drag;
  /** k, in 1/m². */
  readonly quadraticDrag?: Drag;
}
