import type { Boundary, End } from "../core/boundary.ts";

/** How a field looks in a mirror: 1 for a depth, −1 for a velocity. */
export type Parity = 1 | -1;

/**
 * Fills the ghost cells at one end of a padded 1D field: from the other end on a ring, with the
 * last cell's value at an open end, and with the mirror image at a wall.
 */
export function fillGhosts(
  field: Float64Array,
  ghosts: number,
  side: End,
  type: Boundary["type"],
  parity: Parity,
): void {
  const outward = side === "left" ? -1 : 1;
  const edge = side === "left" ? ghosts : field.length - ghosts - 1;
  const cells = field.length - 2 * ghosts;
  for (let k = 1; k <= ghosts; k++) {
    const ghost = edge + outward * k;
    if (type === "periodic") field[ghost] = field[ghost - outward * cells];
    else if (type === "inflow") field[ghost] = field[edge];
    else field[ghost] = parity * field[edge - outward * (k - 1)];
  }
}
