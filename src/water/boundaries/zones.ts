/**
 * Sponge layers and wave makers, which are relaxation zones. After each step, in a zone of width L,
 * with s from 0 at its inner edge to 1 at its wall, each field q relaxes to a target:
 *
 *     q ← q_T + (q − q_T)·exp(−νΔt),   ν = 25s²√(gd)/L
 *
 * A sponge layer's target is rest, and a wave maker's its linear waves. Ground that starts dry gets
 * no waves and no water, even if it lies below the sea.
 */
import type { Fields, Kernel, Numbers, Region } from "../../core/backend.ts";
import { axisOf, inwardOf, type Side, sidesOf, type Zone } from "../../core/boundary.ts";
import { axesOf } from "../../core/grid.ts";
import { fused, type Part } from "../../kernels/fused.ts";
import { kernel } from "../../kernels/kernel.ts";
import type { WaterRun } from "../run.ts";
import { markDryGround } from "./fields.ts";
import { stripOf } from "./ghost-cells.ts";
import { incidentWaves, type Response } from "./incident-waves.ts";

/** ν·L/√(gd) at the wall. */
const DAMPING = 25;

export interface ZoneOptions {
  /** The fields to relax, besides the depth. `eta`, if given, is the response of the depth. */
  readonly responses: Readonly<Record<string, Response>>;
  /** The unknown that is 0 in still water, for a scheme that advances it in place of `h`. */
  readonly elevation?: string;
  /** Whether the other fields have values in still water, which are then in `${name}Rest`. */
  readonly hasRests?: boolean;
  /** The scheme's own addition, which runs first in a zone. It may read `nu` and the targets. */
  first?(axis: number, zone: Zone): Kernel;
}

/** Relaxes the fields after a step of length dt that ends at t. */
export type RelaxZones = (t: number, dt: number) => void;

/**
 * The strength of the incident waves in a cell. It is 0 where their troughs would reach the bed.
 */
export function waveStrength(i: number, fields: Fields, { strength }: Numbers): number {
  const { b, startsDry, etaTarget } = fields;
  return startsDry[i] === 0 && b[i] + Math.abs(strength * etaTarget[i]) < 0 ? strength : 0;
}

function relaxed(i: number, { q, nu }: Fields, { dt }: Numbers, target: number): number {
  return target + (q[i] - target) * Math.exp(-nu[i] * dt);
}

function relaxField(hasRest: boolean): Kernel {
  return kernel((i: number, fields: Fields, numbers: Numbers): void => {
    const { q, target, rest, startsDry } = fields;
    const still = hasRest ? (1 - startsDry[i]) * rest[i] : 0;
    q[i] = relaxed(i, fields, numbers, still + waveStrength(i, fields, numbers) * target[i]);
  }, () => [relaxed, waveStrength, hasRest]);
}

function relaxDepth(isElevation: boolean): Kernel {
  return kernel((i: number, fields: Fields, numbers: Numbers): void => {
    const { q, b, etaTarget, startsDry } = fields;
    const still = isElevation ? 0 : Math.max(-b[i], 0);
    const next = relaxed(
      i,
      fields,
      numbers,
      still + waveStrength(i, fields, numbers) * etaTarget[i],
    );
    q[i] = startsDry[i] > 0 && q[i] < still ? q[i] : next;
  }, () => [relaxed, waveStrength, isElevation]);
}

/** Writes ν for a zone, and gives the zone's cells. */
function writeRates(run: WaterRun, side: Side, { width }: Zone, nu: string): Region {
  const { memory, problem: { depth, grid }, scalars: { g } } = run;
  const { dx } = axesOf(grid)[axisOf(side)];
  const layers = Math.round(width / dx);
  const region = stripOf(memory.layout, side, 0, layers);
  const [columns, rows = 1] = region.map(([from, to]) => to - from);
  const rates = new Float64Array(columns * rows).map((_, j) => {
    const index = axisOf(side) === 0 ? j % columns : Math.floor(j / columns);
    const s = 1 - (inwardOf(side) > 0 ? index + 0.5 : layers - index - 0.5) * dx / width;
    return DAMPING * s * s * Math.sqrt(g * depth) / width;
  });
  memory.write(nu, rates, region);
  memory.extend(nu, { [side]: "even" }, 1)();
  return region;
}

function relaxation(run: WaterRun, side: Side, zone: Zone, options: ZoneOptions): RelaxZones {
  const { elevation, hasRests = false, first } = options;
  const { eta = () => ({ gain: 1 }), ...responses } = options.responses;
  const nu = ["nuX", "nuY"][axisOf(side)];
  const region = writeRates(run, side, zone, nu);
  const writeTargets = incidentWaves(run, side, zone, region, { eta, ...responses });

  const relaxOther = relaxField(hasRests);
  const parts = fused(
    ...first ? [[first(axisOf(side), zone)] as const] : [],
    [relaxDepth(elevation !== undefined), { q: elevation ?? "h" }],
    ...Object.keys(responses).map((q): Part => {
      return [relaxOther, { q, target: `${q}Target`, ...hasRests && { rest: `${q}Rest` } }];
    }),
  );
  const numbers = { dt: 0, strength: 0 };
  const relax = run.memory.bind(parts, numbers, { region, rename: { nu } });
  return (t, dt) => {
    numbers.dt = dt;
    numbers.strength = writeTargets(t);
    relax();
  };
}

/** Relaxes the depth, and the fields that have a response, in every zone of the case. */
export function relaxationZones(run: WaterRun, options: ZoneOptions): RelaxZones {
  const { boundaries, grid } = run.problem;
  const zones = sidesOf(grid).flatMap((side) => {
    const zone = boundaries[side]!;
    return zone.type === "zone" && zone.width > 0 ? [relaxation(run, side, zone, options)] : [];
  });
  if (zones.length > 0) markDryGround(run);
  return (t, dt) => {
    for (const relax of zones) relax(t, dt);
  };
}
