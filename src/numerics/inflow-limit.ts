/**
 * The limit that inflows put on a step. The water inside cannot give it: dry ground has none, and a
 * hydrograph may rise within the step.
 */
import { axisOf, type Boundaries, sidesOf, waterOutside } from "../core/boundary.ts";
import type { Conditions } from "../core/conditions.ts";
import { axesOf } from "../core/grid.ts";

/** Within a long step, an inflow is sampled at intervals of the run's length over this number. */
const LOOKS = 10_000;

/**
 * Shortens a step dt from the time t, so that what flows in during it keeps to a Courant number.
 */
export function inflowLimit(
  { boundaries, case: { model, time: { end } }, grid }: Conditions & { boundaries?: Boundaries },
  cfl: number,
): (t: number, dt: number) => number {
  const inflows = sidesOf(grid).flatMap((side) => {
    const inflow = boundaries?.[side];
    return inflow?.type === "open" ? { inflow, dx: axesOf(grid)[axisOf(side)].dx } : [];
  });
  const rateAt = (t: number): number => {
    let rate = 0;
    for (const { inflow, dx } of inflows) {
      const { h, u } = waterOutside(inflow, t);
      rate = Math.max(rate, (Math.abs(u) + Math.sqrt(Number(model.g) * h)) / dx);
    }
    return rate;
  };
  return (t, dt) => {
    const looks = inflows.length > 0 ? Math.ceil(LOOKS * dt / end) : 0;
    let rate = 0;
    for (let n = 1; n <= looks; n++) {
      rate = Math.max(rate, rateAt(Math.min(t + dt * n / looks, end)));
      if (rate * dt * n / looks > cfl) return Math.max(cfl / rate, dt * (n - 1) / looks);
    }
    return dt;
  };
}
