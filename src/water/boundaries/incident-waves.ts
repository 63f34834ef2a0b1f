/** The linear waves of a wave maker, as fields. */
import type { Region } from "../../core/backend.ts";
import { axisOf, inwardOf, type Side, type WaveComponent, type Zone } from "../../core/boundary.ts";
import { axesOf } from "../../core/grid.ts";
import { type Stations, waveTrain } from "../../numerics/linear-waves.ts";
import type { WaterRun } from "../run.ts";

/**
 * A field under the wave η = a·cos θ is gain·a·cos(θ + lead). `heading` is the unit vector of the
 * wave's direction, and `depth` the still depth.
 */
export type Response = (
  wave: WaveComponent,
  depth: number,
  heading: readonly [number, number],
) => { gain: number; lead?: number };

/** ω/k. The mean level of a record is a wave with no k. */
export function phaseSpeed({ omega, k }: WaveComponent, g: number, depth: number): number {
  return k === 0 ? Math.sqrt(g * depth) : omega / k;
}

/** The discharge along an axis, hu = (ω/k)·η. */
export function dischargeResponse(g: number, axis = 0): Response {
  return (wave, d, heading) => ({ gain: phaseSpeed(wave, g, d) * heading[axis] });
}

/** The velocity along an axis, u = (ω/k)·η/d. */
export function velocityResponse(g: number, axis = 0): Response {
  return (wave, d, heading) => ({ gain: phaseSpeed(wave, g, d) / d * heading[axis] });
}

function headingOf({ angle = 0 }: WaveComponent, side: Side): [number, number] {
  const [across, along] = [Math.cos(angle), Math.sin(angle)].map((one) => inwardOf(side) * one);
  return axisOf(side) === 0 ? [across, along] : [-along, across];
}

/** A field of the incident waves, and its values at a time. */
interface Train {
  readonly target: string;
  at(t: number): Float64Array;
}

/**
 * Gives the step that writes `${name}Target` in a region for each response, at time t. The step
 * returns the strength of the waves, from 0 to 1.
 */
export function incidentWaves(
  { memory, problem: { grid } }: WaterRun,
  side: Side,
  { width, waves }: Zone,
  region: Region,
  responses: Readonly<Record<string, Response>>,
): (t: number) => number {
  if (!waves) return () => 0;
  const [columns, rows] = axesOf(grid).map(({ dx, extent: [from, to] }, axis): Stations => {
    const [first, last] = region[axis];
    const edge = inwardOf(side) > 0 ? from + width : to - width;
    const origin = axis === axisOf(side) ? edge : (from + to) / 2;
    // At a radiating edge, every layer of ghost cells takes the wave as it is at the edge itself.
    if (width === 0 && axis === axisOf(side)) return { first: 0, spacing: 0, count: last - first };
    return { first: from + (first + 0.5) * dx - origin, spacing: dx, count: last - first };
  });
  const trainsOf = (incident: readonly WaveComponent[]): Train[] => {
    return Object.entries(responses).map(([name, response]) => {
      const components = incident.map((wave) => {
        const heading = headingOf(wave, side);
        const { gain, lead = 0 } = response(wave, waves.depth, heading);
        const [k, ky] = heading.map((share) => share * wave.k);
        return { ...wave, k, ky, amplitude: gain * wave.amplitude, phase: wave.phase + lead };
      });
      return { target: `${name}Target`, at: waveTrain(components, columns, rows) };
    });
  };
  // The trains depend on the time alone, so they are not part of a run's state.
  let current = { n: NaN, trains: [] as Train[] };
  return (t) => {
    const n = Math.floor(t / waves.span);
    if (n !== current.n) current = { n, trains: trainsOf(waves.componentsIn(n)) };
    for (const { target, at } of current.trains) memory.write(target, at(t), region);
    return waves.envelope(t);
  };
}
