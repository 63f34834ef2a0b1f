/**
 * The staggered grid. h and b lie at the centres of the cells; u and v = G/h lie on the faces, and
 * face i is between the cells i and i + 1.
 *
 * D, a derivative, and J, an interpolation, take the faces about cell i to its centre. The same
 * stencils about i + 1 take the centres to face i: they are then D′ = −Dᵀ and J′ = Jᵀ.
 */
import { stencil } from "../../../numerics/differences.ts";
import type { KernelContext } from "../../../numerics/kernel-context.ts";
import { combination, type Operator } from "../../../numerics/stencils.ts";
import type { Conservation } from "../../../numerics/time/conservation.ts";

export type Order = 2 | 4 | 6;

export type Pieces = { readonly conservation: Conservation };

export interface Staggered extends KernelContext<Pieces> {
  readonly order: Order;
  readonly D: Operator;
  readonly J: Operator;
}

/** The weights of a derivative on the `order` faces about a centre, for a given Δx. */
export function weightsOf(derivative: 0 | 1, order: number, dx: number): number[] {
  const { weights } = stencil(derivative, (1 - order) / 2, (order - 1) / 2);
  return weights.map((weight) => weight / dx ** derivative);
}

export function operator(derivative: 0 | 1, order: number, dx: number): Operator {
  return combination(-order / 2, weightsOf(derivative, order, dx));
}
