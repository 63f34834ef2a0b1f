/**
 * The positivity limiter of Zefzouf (2022), eqs. 4.34 and 5.55: a polynomial that dips below 0 is
 * drawn towards its mean until it does not. That alone does not make a shore stable, so a shallow
 * cell also gets one velocity, and loses its dispersion, as its neighbours do.
 */
import type { Fields, Pass } from "../../core/backend.ts";
import { kernel } from "../../kernels/kernel.ts";
import { legendre } from "../../numerics/legendre.ts";
import { extension, inTurn } from "../../numerics/passes.ts";
import type { Vector } from "../../numerics/vectors.ts";
import type { Mesh } from "./mesh.ts";

/** Lobatto's points, on which the proof that a mean stays positive rests. */
const LOBATTO = [-1, -1 / Math.sqrt(5), 0, 1 / Math.sqrt(5), 1];

const activity = kernel((i: number, { deep, active }: Fields): void => {
  active[i] = deep[i - 1] * deep[i] * deep[i + 1];
});

/** Gives the function that limits the modes in cell j, and tells whether they then clear a floor. */
export function positivity(
  { element }: Mesh,
  modes: readonly Vector[],
): (j: number, floor: number) => boolean {
  const tests = [...LOBATTO, ...element.points].map((x) => modes.map((_, m) => legendre(m, x)));
  return (j, floor) => {
    const mean = modes[0][j];
    let lowest = mean;
    for (let m = 1; m < modes.length; m++) lowest -= Math.abs(modes[m][j]);
    if (lowest >= floor) return true;
    lowest = mean;
    for (const test of tests) {
      let value = 0;
      for (let m = 0; m < modes.length; m++) value += test[m] * modes[m][j];
      lowest = Math.min(lowest, value);
    }
    const theta = lowest >= 0 ? 1 : mean > 0 ? mean / (mean - lowest) : 0;
    for (let m = 1; m < modes.length; m++) modes[m][j] *= theta;
    return lowest >= floor;
  };
}

export function limiter(mesh: Mesh): Pass {
  const { memory, scalars: { hShallow, hStill }, unknowns } = mesh;
  const [H, ...carried] = unknowns.map((name) => mesh.modes(name).map((one) => memory.values(one)));
  const limitDepth = positivity(mesh, H);
  const limitEnstrophy = carried.length > 1 ? positivity(mesh, carried[2]) : undefined;
  const deep = memory.values("deep");
  return () => {
    for (let j = 0; j < deep.length; j++) {
      deep[j] = limitDepth(j, hShallow) ? 1 : 0;
      limitEnstrophy?.(j, 0);
      if (deep[j] > 0) continue;
      for (const modes of carried) {
        const ratio = H[0][j] > hStill ? modes[0][j] / H[0][j] : 0;
        for (let m = 0; m < modes.length; m++) modes[m][j] = ratio * H[m][j];
      }
    }
  };
}

/** Finds the cells that have dispersion, from those that the limiter found deep. */
export function activation({ memory, problem: { grid } }: Mesh): Pass {
  return inTurn([extension(memory, grid, "deep", () => "even"), memory.bind(activity, {})]);
}
