/** The zones, which act once after the shallow-water step. */
import type { Fields, Kernel, Numbers } from "../../../core/backend.ts";
import { axisOf, inwardOf, type Side, sidesOf, type Zone } from "../../../core/boundary.ts";
import { axesOf } from "../../../core/grid.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { DAMPING, type RelaxZones } from "../../boundaries/zones.ts";
import type { Context } from "./context.ts";
import { stripOf, zoneTargets } from "./targets.ts";

/** In depths. In a narrower zone the force in ∇ν could feed more energy than ν takes. */
const NARROWEST = 3;

/**
 * q ← q_T + (q − q_T)·exp(−νΔt). Ground that starts dry gets no waves, and no water.
 *
 * Damping w makes a pressure, of which the part in ∇ν would reflect 6% of a wave of kd = 2. The
 * force (α/3)h(hw − hw_T)∇ν takes it away, so that the zone damps the flume's G.
 */
function relaxed(isAlongY: boolean): Kernel {
  return kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const { b, nu, xi, hu, hv, hs, hw, xiRest } = fields;
    const { xiTarget, huTarget, hvTarget, hsTarget, hwTarget } = fields;
    const { dt, strength, inertia } = numbers;
    const n = isAlongY ? row : 1;
    const isLand = xiRest[i] <= Math.min(b[i], 0);
    const share = !isLand && b[i] + Math.abs(strength * xiTarget[i]) < 0 ? strength : 0;
    const kept = Math.exp(-nu[i] * dt);
    const pull = share * (1 - kept);
    const h = xi[i] - Math.min(b[i], 0);
    const impulse = dt * inertia * h * (hw[i] - share * hwTarget[i]) * (nu[i + n] - nu[i - n]);
    xi[i] = isLand && xi[i] < 0 ? xi[i] : kept * xi[i] + pull * xiTarget[i];
    hu[i] = kept * (hu[i] + (isAlongY ? 0 : impulse)) + pull * huTarget[i];
    hv[i] = kept * (hv[i] + (isAlongY ? impulse : 0)) + pull * hvTarget[i];
    hs[i] = kept * hs[i] + pull * hsTarget[i];
    hw[i] = kept * hw[i] + pull * hwTarget[i];
  }, () => [isAlongY]);
}

const RELAXED = [relaxed(false), relaxed(true)];

/** ν = 25s²√(gd)/L, with s from 0 at the inner edge of the zone to 1 at its wall. */
function relaxation(run: Context, side: Side, zone: Zone): RelaxZones {
  const { memory, parameters: { g, alpha }, problem: { depth, grid } } = run;
  const { width } = zone;
  const axis = axisOf(side);
  const { dx } = axesOf(grid)[axis];
  const layers = Math.round(width / dx);
  const region = stripOf(memory.layout, side, 0, layers);
  const [columns, rows = 1] = region.map(([from, to]) => to - from);
  const rates = new Float64Array(columns * rows).map((_, j) => {
    const index = axis === 0 ? j % columns : Math.floor(j / columns);
    const s = 1 - (inwardOf(side) > 0 ? index + 0.5 : layers - index - 0.5) * dx / width;
    return DAMPING * s * s * Math.sqrt(g * depth) / width;
  });
  const nu = ["nuX", "nuY"][axis];
  memory.write(nu, rates, region);
  memory.extend(nu, { [side]: "even" })();

  const inertia = width >= NARROWEST * depth ? alpha / 3 / (2 * dx) : 0;
  const numbers = { dt: 0, strength: 0, inertia };
  const pass = memory.bind(RELAXED[axis], numbers, { region, rename: { nu } });
  const writeTargets = zoneTargets(run, side, zone, region);
  return (t, dt) => {
    numbers.dt = dt;
    numbers.strength = writeTargets(t);
    pass();
  };
}

export function damping(run: Context): RelaxZones {
  const { boundaries, grid } = run.problem;
  const zones = sidesOf(grid).flatMap((side) => {
    const zone = boundaries[side]!;
    return zone.type === "zone" && zone.width > 0 ? [relaxation(run, side, zone)] : [];
  });
  return (t, dt) => {
    for (const relax of zones) relax(t, dt);
  };
}
