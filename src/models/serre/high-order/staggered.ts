/**
 * The staggered grid. h and b lie at the centres of the cells; u and v = G/h lie on the faces, and
 * face i is between the cells i and i + 1.
 *
 * D, a derivative, and J, an interpolation, take the faces about cell i to its centre. The same
 * stencils about i + 1 take the centres to face i: they are then D′ = −Dᵀ and J′ = Jᵀ.
 */
import type { Pass } from "../../../core/backend.ts";
import { stencil } from "../../../numerics/differences.ts";
import { combination, type Operator } from "../../../numerics/stencils.ts";
import type { Conservation } from "../../../numerics/time/conservation.ts";
import { type Bound, inTurn } from "../shared/bound.ts";

export type Order = 2 | 4 | 6;

export type Pieces = { readonly conservation: Conservation };

export interface Staggered extends Bound<Pieces> {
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

/** Fills the ghosts of fields at the centres, which are even in a wall unless `odd`. */
export function centreGhosts(
  { memory, problem: { grid } }: Staggered,
  name: string,
  parity: "even" | "odd" = "even",
): Pass {
  const extension = grid.periodic ? "periodic" : parity;
  return memory.extend(name, { left: extension, right: extension });
}

/** Fills those of fields on the faces, which are odd in a wall, and so zero on it. */
export function faceGhosts(run: Staggered, ...names: string[]): Pass {
  const { memory, problem: { grid } } = run;
  const { ghosts, cells: [cells] } = memory.layout;
  const [left, right] = [ghosts - 1, ghosts + cells - 1];
  const mirror = (q: Float64Array): Pass => () => {
    q[left] = q[right] = 0;
    for (let k = 1; k < ghosts; k++) q[left - k] = -q[left + k];
    for (let k = 1; k <= ghosts; k++) q[right + k] = -q[right - k];
  };
  return inTurn(
    ...names.map((name) => grid.periodic ? centreGhosts(run, name) : mirror(memory.padded(name))),
  );
}
