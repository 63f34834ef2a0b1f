/**
 * The positivity limiter of Zefzouf (2022), eqs. 4.34 and 5.55: a polynomial that dips below 0 is
 * drawn towards its mean until it does not.
 *
 * That alone does not make wetting and drying stable. So a shallow cell also gets one velocity,
 * dispersion fades out towards it, and the shallow water that is left has its slopes limited.
 */
import type { Pass } from "../../../core/backend.ts";
import { clamp, wrapped } from "../../../core/numbers.ts";
import { THRESHOLDS } from "../../../core/water.ts";
import { legendre } from "../../../numerics/legendre.ts";
import { minmod3 } from "../../../numerics/reconstructions.ts";
import type { Vector } from "../../../numerics/vectors.ts";
import type { Mesh } from "./mesh.ts";

/** Lobatto's points, on which the proof that a mean stays positive rests. */
const LOBATTO = [-1, -1 / Math.sqrt(5), 0, 1 / Math.sqrt(5), 1];

/**
 * Two distances in cells from water that is thin, supercritical or overturning. Within the first
 * there is no dispersion, and beyond the second all of it. A sudden change would emit waves that
 * grow.
 */
const [NONE, FULL] = [2, 16];

/**
 * Gives the function that limits the modes in cell j, and tells whether they then clear a floor.
 */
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

/**
 * Cockburn and Shu's slope limiter, for the sum of a polynomial and a base. If an end lies beyond
 * the neighbours' means, the sum becomes a line within them.
 */
function slopeLimiter(
  modes: readonly Vector[],
  base: readonly Vector[],
): (before: number, j: number, after: number) => void {
  const sum = (m: number, j: number): number => modes[m][j] + base[m][j];
  return (before, j, after) => {
    const behind = sum(0, j) - sum(0, before);
    const ahead = sum(0, after) - sum(0, j);
    let west = 0;
    let east = 0;
    for (let m = 1; m < modes.length; m++) {
      west -= (-1) ** m * sum(m, j);
      east += sum(m, j);
    }
    if (minmod3(west, behind, ahead) === west && minmod3(east, behind, ahead) === east) return;
    const slope = minmod3(sum(1, j), behind, ahead);
    for (let m = 1; m < modes.length; m++) modes[m][j] = (m === 1 ? slope : 0) - base[m][j];
  };
}

/** Limits the unknowns, and writes the field `active`, the share of dispersion in each cell. */
export function limiter(mesh: Mesh): Pass {
  const { memory, problem: { grid }, scalars: { g, hShallow, hStill }, unknowns } = mesh;
  const hDispersive = 2 * THRESHOLDS.breaking * mesh.problem.dry;
  const modesOf = (name: string): Vector[] => mesh.modes(name).map((one) => memory.values(one));
  const [H, ...carried] = unknowns.map(modesOf);
  const [deep, active, zero] = ["deep", "active", "zero"].map((name) => memory.values(name));
  const limitDepth = positivity(mesh, H);
  const limitEnstrophy = carried.length > 1 ? positivity(mesh, carried[2]) : undefined;
  const slopeLimiters = [
    slopeLimiter(H, modesOf("b")),
    ...carried.map((modes) => slopeLimiter(modes, modes.map(() => zero))),
  ];
  const count = deep.length;
  const cell = (j: number): number => grid.periodic ? wrapped(j, count) : clamp(j, 0, count - 1);

  const keepPositive = (j: number): void => {
    deep[j] = limitDepth(j, hShallow) ? 1 : 0;
    limitEnstrophy?.(j, 0);
    if (deep[j] > 0) return;
    for (const modes of carried) {
      const ratio = H[0][j] > hStill ? modes[0][j] / H[0][j] : 0;
      for (let m = 0; m < modes.length; m++) modes[m][j] = ratio * H[m][j];
    }
  };

  /** Whether the water is deep, and both u and a bound on H·u_x are under √(gH). */
  const isCalm = (j: number): boolean => {
    const [q] = carried;
    const u = q[0][j] / H[0][j];
    let stretch = 0;
    for (let m = 1; m < q.length; m++) stretch += m * (m + 1) * Math.abs(q[m][j] - u * H[m][j]);
    const fastest = Math.max(Math.abs(u), stretch / grid.dx);
    return deep[j] > 0 && H[0][j] > hDispersive && fastest * fastest < g * H[0][j];
  };

  return () => {
    active.fill(1);
    for (let j = 0; j < count; j++) {
      keepPositive(j);
      if (isCalm(j)) continue;
      for (let n = -FULL; n <= FULL; n++) {
        const share = Math.max(Math.abs(n) - NONE, 0) / (FULL - NONE);
        active[cell(j + n)] = Math.min(active[cell(j + n)], share * share);
      }
    }
    for (let j = 0; j < count; j++) {
      if (active[j] > 0 || deep[j] === 0) continue;
      for (const limit of slopeLimiters) limit(cell(j - 1), j, cell(j + 1));
      keepPositive(j);
    }
  };
}
