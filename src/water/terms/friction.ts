/**
 * Manning's friction, q_t = −k·q|q| with k = g·n²/h^(7/3), for the discharge q. It acts in every
 * stage, on the Euler step q* of the other terms, so it balances them exactly in a steady flow.
 *
 *     explicit:  q* − Δt·k·q|q|,        implicit:  2q* / (1 + √(1 + 4Δt·k|q*|))
 *
 * The first keeps the order of the integrator, and the second cannot reverse the flow. The second
 * takes over as Δt·k|q| goes from 0 to 1/4, as it does in thin water.
 */
import type { Numbers } from "../../core/backend.ts";
import { kernel } from "../../kernels/kernel.ts";
import { cubeRoot } from "../../numerics/cube-root.ts";
import { blend } from "../../numerics/integrators.ts";
import { minmod3 } from "../../numerics/reconstructions.ts";

/** One component of the discharge after a stage. `size` is |q|, and `sizeStar` is |q*|. */
export const withFriction = kernel(
  (q: number, qStar: number, size: number, sizeStar: number, h: number, numbers: Numbers) => {
    const { g, manning: n, dt, hDry } = numbers;
    const depth = Math.max(h, hDry);
    const kDt = dt * g * n * n / (depth * depth * cubeRoot(depth));
    const explicit = qStar - kDt * size * q;
    const implicit = qStar * (2 / (1 + Math.sqrt(1 + 4 * kDt * sizeStar)));
    const stiffness = 4 * kDt * Math.max(size, sizeStar);
    return stiffness < 1 ? blend(explicit, implicit, stiffness) : implicit;
  },
  () => [blend, cubeRoot],
);

/**
 * How far the surface rises from an edge cell to the ghost cell Δx beyond it: as it does from the
 * cell within, but by no more than friction takes from the velocity u, which is positive inward. With
 * a level surface there, a river would lose several percent of its discharge at the inflow.
 */
export const riseBeyond = kernel(
  (within: number, h: number, u: number, dx: number, { manning: n, hDry }: Numbers): number => {
    const depth = Math.max(h, hDry);
    const lost = dx * n * n * u * Math.abs(u) / (depth * cubeRoot(depth));
    return minmod3(within, lost, lost);
  },
  () => [cubeRoot, minmod3],
);
