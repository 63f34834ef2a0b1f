/** The sides of a grid, and the kinds of boundary condition for water. */
import { axesOf, type Grid } from "./grid.ts";

type Numbers = Readonly<Record<string, number>>;

/**
 * One linear wave, η = amplitude·cos(k·s − ω·t + phase), s metres on from its origin. In 2D it
 * travels at an angle to the inward normal of its side: in radians, anticlockwise.
 */
export interface WaveComponent {
  readonly amplitude: number;
  readonly omega: number;
  readonly k: number;
  readonly phase: number;
  readonly angle?: number;
}

/**
 * The waves that a wave maker sends in. Their origin is the middle of the inner edge of its zone.
 */
export interface IncidentWaves {
  /**
   * The waves from t = n·`span` to (n + 1)·`span`. A long record has other components in each span,
   * so that the cost of a step does not grow with its length.
   */
  componentsIn(n: number): readonly WaveComponent[];
  /** In seconds. It is infinite for waves that stay the same. */
  readonly span: number;
  /** The amplitude of one regular wave that has their mean energy. */
  readonly amplitude: number;
  /** The still depth in the zone. */
  readonly depth: number;
  /** A factor from 0 to 1 that turns the waves on and off. */
  envelope(t: number): number;
}

/**
 * A relaxation zone: a strip at one side, backed by a wall, that damps the water towards rest or
 * towards incident waves. With a width of 0 it is a radiating edge, through which long waves come
 * and go.
 */
export interface Zone {
  readonly type: "zone";
  readonly width: number;
  readonly waves?: IncidentWaves;
}

type Start = [h0: number, u0: number];

/**
 * A side with water beyond it. Its two laws give that water from the edge cell. Kernels call them,
 * with the numbers of `imposed`. h₀ and u₀ are the edge cell's values at t = 0. Their velocities
 * are positive into the domain.
 */
export interface OpenBoundary {
  readonly type: "open";
  /** The depth outside, from the depth and the velocity of the edge cell, and the bed. */
  readonly depth: (h: number, u: number, bed: number, imposed: Numbers, ...start: Start) => number;
  /** The velocity outside, from the depth outside and the velocity of the edge cell. */
  readonly velocity: (depth: number, u: number, imposed: Numbers, ...start: Start) => number;
  /** The numbers that the laws read at time t. `along` is the velocity along the side. */
  imposed(t: number): Numbers;
  /** What the case prescribes here. */
  readonly prescribes: readonly Prescribed[];
  /** The lowest and the highest bed under the water that starts at this side. */
  readonly bedRange: readonly [number, number];
  /** The mean non-hydrostatic pressure on the side, over the density, if the case imposes it. */
  pressure?(t: number): number;
}

export type OpenLaws = Pick<OpenBoundary, "depth" | "velocity">;

/** `across` is the velocity through a side, and `along` the velocity along it. */
export type Prescribed = "eta" | "h" | "across" | "along" | "discharge";

export type Boundary = { readonly type: "wall" | "periodic" } | Zone | OpenBoundary;

/** The water that an open boundary would send at time t onto a dry bed. */
export function waterOutside(
  boundary: OpenBoundary,
  t: number,
  bed = boundary.bedRange[0],
): { h: number; u: number } {
  const imposed = boundary.imposed(t);
  const h = boundary.depth(0, 0, bed, imposed, 0, 0);
  return { h, u: boundary.velocity(h, 0, imposed, 0, 0) };
}

export type End = "left" | "right";
/** @internal */
export type Side = End | "south" | "north";

/** A value for each end, and in 2D for each side. */
export type BySide<Value> = Readonly<Record<End, Value> & Partial<Record<Side, Value>>>;
export type Boundaries = BySide<Boundary>;

export const ENDS: readonly End[] = ["left", "right"];
export const SIDES: readonly Side[] = [...ENDS, "south", "north"];

export function sidesOf({ y }: Grid): readonly Side[] {
  return y ? SIDES : ENDS;
}

/** The axis that crosses a side: 0 for x, 1 for y. */
export function axisOf(side: Side): number {
  return SIDES.indexOf(side) >> 1;
}

/** The direction into the domain along the axis that crosses a side. */
export function inwardOf(side: Side): 1 | -1 {
  return SIDES.indexOf(side) % 2 === 0 ? 1 : -1;
}

/** The values of a field within a distance of a side. The edge cells are always among them. */
export function beside(field: Float64Array, grid: Grid, side: Side, distance = 0): Float64Array {
  const { x, dx } = axesOf(grid)[axisOf(side)];
  const layers = Math.max(Math.ceil(distance / dx), 1);
  return field.filter((_, j) => {
    const index = axisOf(side) === 0 ? j % x.length : Math.floor(j / grid.x.length);
    return inwardOf(side) > 0 ? index < layers : index >= x.length - layers;
  });
}
