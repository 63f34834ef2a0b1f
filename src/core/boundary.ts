/** One linear wave, η = amplitude·cos(k·s − ω·t + phase), s metres on from its origin. */
export interface WaveComponent {
  readonly amplitude: number;
  readonly omega: number;
  readonly k: number;
  readonly phase: number;
}

/** The waves that a maker sends in. Their origin is the inner edge of its zone. */
export interface IncidentWaves {
  readonly components: readonly WaveComponent[];
  /** The still depth in the zone. */
  readonly depth: number;
  /** A factor from 0 to 1 that turns the waves on and off. */
  envelope(t: number): number;
}

/** A strip at one end, backed by a wall, that draws the water to rest or to incident waves. */
export interface Zone {
  readonly type: "zone";
  readonly width: number;
  readonly waves?: IncidentWaves;
}

/** An open end with water of a given state beyond it. */
export interface Inflow {
  readonly type: "inflow";
  /** The depth beyond the end, given that of the last cell. */
  h(t: number, hInside: number): number;
  /** The velocity beyond the end, given the depth there and the velocity of the last cell. */
  u(t: number, h: number, uInside: number): number;
}

export type Boundary = { readonly type: "wall" | "periodic" } | Zone | Inflow;

export type Side = "left" | "right";

export const SIDES: readonly Side[] = ["left", "right"];

export type Boundaries = Readonly<Record<Side, Boundary>>;
