/** The scheme has no limiter and no dissipation, so it stops where the grid loses the waves. */
import type { End } from "../../../core/boundary.ts";
import type { Fields } from "../../../core/backend.ts";
import { rounded } from "../../../core/text.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { combination } from "../../../numerics/stencils.ts";
import type { Staggered } from "./staggered.ts";

/** It multiplies a wave of n cells by sin⁶(π/n). */
const ripple = combination(-3, [-1, 6, -15, 20, -15, 6, -1].map((weight) => weight / 64));
/** The share of the highest wave so far that may be ripple: that of a wave of 5 cells. */
const RIPPLE = 0.04;
/** Below this share of the depth, a wave is round-off. */
const STILL = 1e-9;

const roughness = kernel((i: number, { h, b, work }: Fields): number => {
  work[i] = Math.abs(ripple(h, i) + ripple(b, i));
  return work[i];
}, () => [ripple]);

const surface = kernel((i: number, { h, b }: Fields): number => h[i] + b[i]);

/** Readies the check, which needs the ghost cells of h. */
export function requireResolved(run: Staggered): (t: number) => void {
  const { memory, numbers, reduce, problem: { boundaries, depth, grid } } = run;
  // The water in a zone is not free, and need not be smooth.
  const cellsIn = (side: End): number => {
    const zone = boundaries[side];
    return zone.type === "zone" ? Math.round(zone.width / grid.dx) : 0;
  };
  const region = [[cellsIn("left"), grid.x.length - cellsIn("right")]] as const;
  const roughest = reduce("max", roughness, { region });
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
