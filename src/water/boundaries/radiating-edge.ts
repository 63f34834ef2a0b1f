/**
 * A radiating edge: a sponge layer or a wave maker of width 0. The Riemann invariant that comes in
 * is that of the incident wave ξ_I. The one that goes out is that of the edge cell (ξ₁, u₁), whose
 * copy the ghost cell holds. With u pointing inward, the still depth D, c₀ = √(gD) and
 * δ(ξ) = √(g(D + ξ)) − c₀:
 *
 *     u = 2δ(ξ_I) − δ(ξ₁) + u₁/2,   ξ = e(2c₀ + e)/g,   e = δ(ξ_I) + δ(ξ₁)/2 − u₁/4
 *
 * Beyond ground that starts dry, the water stands no higher than on it, so no sea comes in there.
 */
import type { Fields, Numbers } from "../../core/backend.ts";
import { axisOf, inwardOf, type Side, type Zone } from "../../core/boundary.ts";
import { kernel } from "../../kernels/kernel.ts";
import type { WaterRun } from "../run.ts";
import type { Flow } from "./fields.ts";
import { ghostLayers, stripOf } from "./ghost-cells.ts";
import { incidentWaves, velocityResponse } from "./incident-waves.ts";

/** δ(ξ), in a form that has no cancellation. */
function delta(g: number, D: number, xi: number): number {
  return g * xi / Math.max(Math.sqrt(g * Math.max(D + xi, 0)) + Math.sqrt(g * D), 1e-30);
}

const radiate = kernel((i: number, fields: Fields, numbers: Numbers): void => {
  const { b, h, eta, across, along, startsDry, etaTarget, tangentTarget } = fields;
  const { g, inward, strength } = numbers;
  const isLand = startsDry[i] > 0;
  const level = Math.max(b[i], isLand ? Math.min(eta[i], 0) : 0);
  const D = level - b[i];
  const c0 = Math.sqrt(g * D);
  const share = D > 0 && !isLand ? strength : 0;
  const incoming = delta(g, D, share * etaTarget[i]);
  const outgoing = delta(g, D, eta[i] - level) - inward * across[i] / 2;
  const u = 2 * incoming - outgoing;
  const e = Math.max(incoming + outgoing / 2, -c0);
  const xi = e * (2 * c0 + e) / g;
  h[i] = Math.max(xi + D, 0);
  eta[i] = xi + level;
  across[i] = inward * u;
  along[i] = u > 0 ? share * tangentTarget[i] : along[i];
}, () => [delta]);

/** Gives the step that imposes the edge at time t, once the ghost cells are extended. */
export function radiatingEdge(
  run: WaterRun,
  side: Side,
  zone: Zone,
  { velocity }: Flow,
): (t: number) => void {
  const { memory, scalars: { g } } = run;
  const axis = axisOf(side);
  const region = stripOf(memory.layout, side, -ghostLayers(memory.layout), 0);
  const numbers = { g, inward: inwardOf(side), strength: 0 };
  const rename = { across: velocity[axis], along: velocity[1 - axis] };
  const impose = memory.bind(radiate, numbers, { region, rename });
  const writeTargets = incidentWaves(run, side, zone, region, {
    // ξ_I is the wave that would bring the same invariant head on.
    eta: ({ angle = 0 }) => ({ gain: (1 + Math.cos(angle)) / 2 }),
    tangent: velocityResponse(g, 1 - axis),
  });
  return (t) => {
    numbers.strength = writeTargets(t);
    impose();
  };
}
