/**
 * Sponges and wave makers in 1D. After each step, in a zone of width L, with s from 0 at its inner
 * edge to 1 at its wall:
 *
 *     q ← q_T + (q − q_T)·exp(−νΔt),   ν = 25s²√(gd)/L
 *
 * A sponge's target is rest. A maker's is its linear waves. Ground that starts dry gets no waves, and
 * no water, even if it lies below the sea.
 */
import type { Fields } from "../../core/backend.ts";
import { type End, ENDS, inwardOf, type WaveComponent, type Zone } from "../../core/boundary.ts";
import type { Conditions, Water } from "../../core/conditions.ts";
import type { Workspace } from "../../core/scheme.ts";
import { waveTrain } from "../../numerics/linear-waves.ts";

/** ν·L/√(gd) at the wall. */
export const DAMPING = 25;

/** A field under a linear wave, given its surface, the still depth, and its way: 1 or −1. */
export type Response = (wave: WaveComponent, depth: number, way: number) => WaveComponent;

/** Relaxes after a step of dt that ends at t. */
export type RelaxZones = (t: number, dt: number) => void;

/** ω/k. The mean level of a record is a wave with no k. */
export function phaseSpeed({ omega, k }: WaveComponent, g: number, depth: number): number {
  return k === 0 ? Math.sqrt(g * depth) : omega / k;
}

type Flume = Workspace<unknown, Conditions & Water>;

function relaxation(
  { memory, problem }: Flume,
  g: number,
  { h: surface = (wave: WaveComponent) => wave, ...responses }: Readonly<Record<string, Response>>,
  rests: Fields,
  side: End,
  { width, waves }: Zone,
): RelaxZones {
  const { bed, depth, grid: { dx }, initial } = problem;
  const h = memory.values("h");
  const inward = inwardOf(side);
  const wall = side === "left" ? 0 : h.length - 1;
  const stations = { first: dx / 2 - width, spacing: dx, count: Math.round(width / dx) };
  const nu = new Float64Array(stations.count).map((_, n) => {
    const s = 1 - (n + 0.5) * dx / width;
    return DAMPING * s * s * Math.sqrt(g * depth) / width;
  });
  const kept = nu.slice();

  const { components = [], depth: d = 0, envelope = () => 0 } = waves ?? {};
  const etaAt = waveTrain(components.map((wave) => surface(wave, d, inward)), stations);
  const others = Object.entries(responses).map(([name, response]) => ({
    q: memory.values(name),
    rest: rests[name],
    at: waveTrain(components.map((wave) => response(wave, d, inward)), stations),
  }));

  return (t, dt) => {
    const strength = envelope(t);
    const eta = etaAt(t);
    for (let n = 0; n < nu.length; n++) {
      const j = wall + inward * n;
      const level = initial.h[j] > 0 ? strength * eta[n] : Math.min(h[j] + bed[j], 0);
      const target = Math.max(level - bed[j], 0);
      kept[n] = Math.exp(-nu[n] * dt);
      h[j] = target + (h[j] - target) * kept[n];
    }
    for (const { q, rest, at } of others) {
      const targets = at(t);
      for (let n = 0; n < nu.length; n++) {
        const j = wall + inward * n;
        const target = initial.h[j] > 0 ? strength * targets[n] + (rest ? rest[j] : 0) : 0;
        q[j] = target + (q[j] - target) * kept[n];
      }
    }
  };
}

/**
 * Acts in every zone of the case on the field `h`, and on the fields that are named. `rests` has
 * those that are not 0 in still water.
 */
export function zones(
  flume: Flume,
  g: number,
  responses: Readonly<Record<string, Response>>,
  rests: Fields = {},
): RelaxZones {
  const each = ENDS.flatMap((side) => {
    const zone = flume.problem.boundaries[side];
    return zone.type === "zone" ? [relaxation(flume, g, responses, rests, side, zone)] : [];
  });
  return (t, dt) => {
    for (const relax of each) relax(t, dt);
  };
}
