/**
 * Stops a run whose waves have become too short for the grid, since the scheme has no limiter and
 * no dissipation.
 */
import type { Fields } from "../../../core/backend.ts";
import { ENDS } from "../../../core/boundary.ts";
import { rounded } from "../../../core/text.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { combination } from "../../../numerics/stencils.ts";
import type { Staggered } from "./staggered.ts";

/** A high-pass filter, which multiplies a wave of n cells by sin⁶(π/n). */
const ripple = combination(-3, [-1, 6, -15, 20, -15, 6, -1].map((weight) => weight / 64));
/** The share of the highest wave so far that may be ripple: that of a wave of 5 cells. */
const RIPPLE = 0.04;
/** Below this share of the depth, a wave is round-off. */
const STILL = 1e-9;

/** The ripple of the bed, over Δx, where its slope jumps by 0.1. */
const KINK = 0.02;

const roughness = kernel((i: number, { h, b, checked, work }: Fields): number => {
  work[i] = checked[i] * Math.abs(ripple(h, i) + ripple(b, i));
  return work[i];
}, () => [ripple]);

const surface = kernel((i: number, { h, b }: Fields): number => h[i] + b[i]);

/**
 * Marks the cells that are checked. The surface need not be smooth in a zone, nor within a depth of
 * a kink in the bed.
 */
function markChecked({ memory, problem: { boundaries, depth, grid: { dx } } }: Staggered): void {
  const [checked, b] = [memory.values("checked").fill(1), memory.padded("b")];
  const reach = 3 + Math.ceil(depth / dx);
  for (let j = 0; j < checked.length; j++) {
    const isKink = Math.abs(ripple(b, memory.layout.ghosts + j)) > KINK * dx;
    if (isKink) checked.fill(0, Math.max(j - reach, 0), j + reach + 1);
  }
  for (const side of ENDS) {
    const zone = boundaries[side];
    const cells = zone.type === "zone" ? Math.round(zone.width / dx) : 0;
    if (side === "left") checked.fill(0, 0, cells);
    else checked.fill(0, checked.length - cells);
  }
}

/** Prepares the check, once the bed is written. The check needs the ghost cells of h. */
export function requireResolved(run: Staggered): (t: number) => void {
  const { memory, numbers, reduce, problem: { depth } } = run;
  markChecked(run);
  const roughest = reduce("max", roughness);
  const [top, bottom] = [reduce("max", surface), reduce("min", surface)];

  return (t) => {
    numbers.amplitude = Math.max(numbers.amplitude ?? STILL * depth, (top() - bottom()) / 2);
    const height = roughest();
    if (height <= RIPPLE * numbers.amplitude) return;
    run.fail(
      t,
      `the waves are not resolved: ripples of a few cells are ${rounded(height, 2)} m high`,
      memory.values("work").indexOf(height),
      "Raise domain.cells, or take the scheme finite-volume, which carries fronts and breaking.",
    );
  };
}
