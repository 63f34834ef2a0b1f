/**
 * The incident waves of a maker, as fields. Under ξ = a·cos θ, θ = k·x − ωt, in the depth D:
 *
 *     hu = (ω/k)·ξ along the wave's way,   hs = DS·ξ,   hw = D(1 + DS)·ωa·sin θ
 *     S = (αDω² − (α − 1)gD²k²)/(λ − αD²ω²)
 *
 * Targets of zero for s and w would lose a third of the amplitude.
 */
import { type Layout, type Region, regionOf } from "../../../core/backend.ts";
import {
  axisOf,
  inwardOf,
  type Side,
  type WaveComponent,
  type Zone,
} from "../../../core/boundary.ts";
import { axesOf } from "../../../core/grid.ts";
import { type Stations, waveTrain } from "../../../numerics/linear-waves.ts";
import { phaseSpeed } from "../../boundaries/zones.ts";
import type { Context } from "./context.ts";

/** The layers of cells at a side, counted inward from 0: from one up to another. */
export function stripOf(layout: Layout, side: Side, from: number, to: number): Region {
  const count = layout.cells[axisOf(side)];
  const layers = inwardOf(side) > 0 ? [from, to] as const : [count - to, count - from] as const;
  return regionOf(layout).with(axisOf(side), layers);
}

/** The unit vector of a wave's way. */
function headingOf({ angle = 0 }: WaveComponent, side: Side): [number, number] {
  const [across, along] = [Math.cos(angle), Math.sin(angle)].map((one) => inwardOf(side) * one);
  return axisOf(side) === 0 ? [across, along] : [-along, across];
}

/** A field under a wave, as a multiple of ξ, and how far its phase lags. */
type Response = (wave: WaveComponent) => { gain: number; lag?: number };

/** Writes the targets for time t, and gives the strength of the waves. */
export type Targets = (t: number) => number;

function targets(
  { memory, problem: { grid } }: Context,
  side: Side,
  { width, waves }: Zone,
  region: Region,
  responses: Readonly<Record<string, Response>>,
): Targets {
  if (!waves) return () => 0;
  const [columns, rows] = axesOf(grid).map(({ dx, extent: [from, to] }, axis): Stations => {
    const [first, last] = region[axis];
    const edge = inwardOf(side) > 0 ? from + width : to - width;
    const origin = axis === axisOf(side) ? edge : (from + to) / 2;
    // Both layers of ghosts take the wave as it is at the edge itself.
    if (width === 0 && axis === axisOf(side)) return { first: 0, spacing: 0, count: last - first };
    return { first: from + (first + 0.5) * dx - origin, spacing: dx, count: last - first };
  });
  const trains = Object.entries(responses).map(([name, response]) => {
    const components = waves.components.map((wave) => {
      const { gain, lag = 0 } = response(wave);
      const [k, ky] = headingOf(wave, side).map((share) => share * wave.k);
      return { ...wave, k, ky, amplitude: gain * wave.amplitude, phase: wave.phase - lag };
    });
    return { name, at: waveTrain(components, columns, rows) };
  });
  return (t) => {
    for (const { name, at } of trains) memory.write(name, at(t), region);
    return waves.envelope(t);
  };
}

export function zoneTargets(run: Context, side: Side, zone: Zone, region: Region): Targets {
  const { parameters: { g, alpha, dispersive }, scalars: { lambda } } = run;
  const D = zone.waves?.depth ?? 0;
  const S = ({ omega, k }: WaveComponent): number => {
    const inertia = alpha * D * omega ** 2;
    return (inertia - (alpha - 1) * g * (D * k) ** 2) / (lambda - D * inertia);
  };
  const momentum = (axis: number): Response => (wave) => {
    return { gain: phaseSpeed(wave, g, D) * headingOf(wave, side)[axis] };
  };
  return targets(run, side, zone, region, {
    xiTarget: () => ({ gain: 1 }),
    huTarget: momentum(0),
    hvTarget: momentum(1),
    ...(dispersive && {
      hsTarget: (wave) => ({ gain: D * S(wave) }),
      hwTarget: (wave) => ({ gain: D * (1 + D * S(wave)) * wave.omega, lag: Math.PI / 2 }),
    }),
  });
}

/**
 * `xiTarget` is the wave that would bring the same Riemann invariant head on, and `hvTarget` the
 * velocity along the side.
 */
export function edgeTargets(run: Context, side: Side, zone: Zone, region: Region): Targets {
  const D = zone.waves?.depth ?? 0;
  return targets(run, side, zone, region, {
    xiTarget: ({ angle = 0 }) => ({ gain: (1 + Math.cos(angle)) / 2 }),
    hvTarget(wave) {
      const speed = phaseSpeed(wave, run.parameters.g, D) / D;
      return { gain: speed * headingOf(wave, side)[1 - axisOf(side)] };
    },
  });
}
