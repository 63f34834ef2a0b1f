/** What acts once after the shallow-water step: the friction of the bed, and the zones. */
import type { Fields, Numbers } from "../../../core/backend.ts";
import { axisOf, inwardOf, type Side, sidesOf, type Zone } from "../../../core/boundary.ts";
import { axesOf } from "../../../core/grid.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { DAMPING, type Relaxation } from "../../water/zones.ts";
import type { Basin } from "./basin.ts";
import { stripOf, zoneTargets } from "./targets.ts";

/** Manning's friction divides the momentum by 1 + Δt·g·n²|u|/h^(4/3): it cannot reverse it. */
const friction = kernel((i: number, { xi, b, hu, hv }: Fields, numbers: Numbers): void => {
  const { g, manning: n, dt, hDry } = numbers;
  const h = Math.max(xi[i] - Math.min(b[i], 0), hDry);
  const resistance = h * h * Math.cbrt(h);
  const kept = resistance / (resistance + dt * g * n * n * Math.sqrt(hu[i] ** 2 + hv[i] ** 2));
  hu[i] *= kept;
  hv[i] *= kept;
});

/** q ← q_T + (q − q_T)·exp(−νΔt). On land the target is rest. */
const relaxed = kernel((i: number, fields: Fields, { dt, strength }: Numbers): void => {
  const { b, nu, xi, hu, hv, hs, hw, xiTarget, huTarget, hvTarget, hsTarget, hwTarget } = fields;
  const kept = Math.exp(-nu[i] * dt);
  const pull = b[i] + Math.abs(strength * xiTarget[i]) < 0 ? strength * (1 - kept) : 0;
  xi[i] = kept * xi[i] + pull * xiTarget[i];
  hu[i] = kept * hu[i] + pull * huTarget[i];
  hv[i] = kept * hv[i] + pull * hvTarget[i];
  hs[i] = kept * hs[i] + pull * hsTarget[i];
  hw[i] = kept * hw[i] + pull * hwTarget[i];
});

/** ν = 25s²√(gd)/L, with s from 0 at the inner edge of the zone to 1 at its wall. */
function relaxation(basin: Basin, side: Side, zone: Zone): Relaxation {
  const { memory, parameters: { g }, problem: { depth, grid } } = basin;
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

  const numbers = { dt: 0, strength: 0 };
  const pass = memory.bind(relaxed, numbers, { region, rename: { nu } });
  const writeTargets = zoneTargets(basin, side, zone, region);
  return (t, dt) => {
    numbers.dt = dt;
    numbers.strength = writeTargets(t);
    pass();
  };
}

export function damping(basin: Basin): Relaxation {
  const { bind, parameters, problem: { boundaries, grid } } = basin;
  const zones = sidesOf(grid).flatMap((side) => {
    const zone = boundaries[side]!;
    return zone.type === "zone" && zone.width > 0 ? [relaxation(basin, side, zone)] : [];
  });
  const all = parameters.manning > 0 ? [bind(friction), ...zones] : zones;
  return (t, dt) => {
    for (const act of all) act(t, dt);
  };
}
