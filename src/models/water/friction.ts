/**
 * Manning's friction, q_t = −g·n²·q|q|/h^(7/3), for the discharge q. An implicit Euler step solves to
 *
 *     q ← 2q/(1 + √(1 + 4Δt·g·n²|q|/h^(7/3)))
 *
 * which cannot reverse the flow. Taken in every stage, on the Euler step of the other terms, it
 * balances them exactly in a steady flow, whatever the step.
 */
import type { Numbers } from "../../core/backend.ts";
import { kernel } from "../../kernels/kernel.ts";
import { cubeRoot } from "../../numerics/cube-root.ts";
import { mildest } from "../../numerics/reconstructions.ts";

/** The share of a discharge of size |q| that is left. */
export const afterFriction = kernel((size: number, h: number, numbers: Numbers): number => {
  const { g, manning: n, dt, hDry } = numbers;
  const depth = Math.max(h, hDry);
  return 2 / (1 + Math.sqrt(1 + 4 * dt * g * n * n * size / (depth * depth * cubeRoot(depth))));
}, () => [cubeRoot]);

/**
 * How far the surface rises from an edge cell to the ghost cell Δx beyond it: as it does from the
 * cell within, but by no more than friction takes from the velocity u, which is positive inward. With
 * a level surface there, a river would lose several percent of its discharge at the inflow.
 */
export const riseBeyond = kernel(
  (within: number, h: number, u: number, dx: number, { manning: n, hDry }: Numbers): number => {
    const depth = Math.max(h, hDry);
    const lost = dx * n * n * u * Math.abs(u) / (depth * cubeRoot(depth));
    return mildest(within, lost, lost);
  },
  () => [cubeRoot, mildest],
);
