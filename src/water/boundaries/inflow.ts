/**
 * The laws of an inflow. What a case does not prescribe follows the edge cell.
 *
 * A level alone is that of a reservoir. Water that enters has the level as its total head,
 * η + u²/2g, and at most the critical speed. With the full level it would gain u²/2g from nothing.
 */
import type { Numbers } from "../../core/backend.ts";
import type { OpenLaws, Prescribed } from "../../core/boundary.ts";
import { kernel } from "../../kernels/kernel.ts";

export function inflowLaws(prescribes: readonly Prescribed[], hasPressure: boolean): OpenLaws {
  const [hasLevel, hasDepth] = [prescribes.includes("eta"), prescribes.includes("h")];
  const [hasSpeed, hasDischarge] = [
    prescribes.includes("across"),
    prescribes.includes("discharge"),
  ];
  const isReservoir = (hasLevel || hasDepth) && !hasSpeed && !hasDischarge && !hasPressure;

  const depth = kernel((h: number, u: number, bed: number, imposed: Numbers): number => {
    const { g, eta, discharge } = imposed;
    const head = Math.max(hasLevel ? eta - bed : imposed.h, 0);
    const velocityHead = isReservoir ? Math.min(Math.max(u, 0) ** 2 / (2 * g), head / 3) : 0;
    // A discharge onto dry ground comes in at the critical depth.
    const critical = Math.cbrt(Math.max(discharge, 0) ** 2 / g);
    return hasLevel || hasDepth ? head - velocityHead : Math.max(h, critical);
  }, () => [hasLevel, hasDepth, isReservoir]);

  const velocity = kernel((h: number, u: number, { g, across, discharge }: Numbers): number => {
    const critical = Math.sqrt(g * h);
    // No more can be drawn off than the critical flow.
    const ofDischarge = Math.max(h > 0 ? discharge / h : 0, -critical);
    const free = isReservoir ? Math.min(u, critical) : u;
    return hasDischarge ? ofDischarge : hasSpeed ? across : free;
  }, () => [hasSpeed, hasDischarge, isReservoir]);

  return { depth, velocity };
}
