/** What a run emits: frames, and the setup that they share. */
import type { Backend, GraphicsApi } from "./backend.ts";
import type { GridMapping } from "./coordinates.ts";
import type { Grid, Position } from "./grid.ts";
import type { FileSummary } from "./reader.ts";
import { asTree } from "./tree.ts";

/** An id with its options, as a case names a model, a scheme or a piece of one. */
export interface Named {
  /** The id, as `undular list` shows it. */
  readonly id: string;
  /** The options. */
  readonly [option: string]: unknown;
}

/** When a run ends and reports, in seconds, and how its step is chosen. */
export interface Time {
  /** The time of the last frame. */
  readonly end: number;
  /** The time between frames. */
  readonly every: number;
  /** The time between frames that have fields, if not all do. */
  readonly fieldsEvery?: number;
  /** A fixed step. */
  readonly step?: number;
  /** The Courant number that the step follows, if the step is not fixed. */
  readonly cfl?: number;
}

/** A case with every default filled in. It reruns as it stands. */
export interface FullCase {
  /** The equations, with their parameters. */
  readonly model: Named;
  /** The method, with its options and its pieces. */
  readonly scheme: Named;
  /** The end time, the interval between frames, and the step. */
  readonly time: Time;
  /** The place of each gauge. */
  readonly gauges: Readonly<Record<string, Position>>;
  /** The order of the gauges, where `gauges` cannot keep it: an object puts whole numbers first. */
  readonly gaugeOrder?: readonly string[];
  /** `domain`, `bed`, `initial` and `boundaries`. */
  readonly [key: string]: unknown;
}

/** What stays the same through a run. */
export interface Setup {
  /** The case, which reruns as it stands. */
  readonly case: FullCase;
  /** The backend that computed the run. */
  readonly backend: Backend;
  /** On `gpu`, the graphics API that was used. */
  readonly api?: GraphicsApi;
  /** Where the values of a field lie. */
  readonly grid: Grid;
  /** The elevation of the bed at the cell centres, as the scheme uses it, if the model has one. */
  readonly bed?: Float64Array;
  /** How each file of the case was read, if it has any. */
  readonly files?: readonly FileSummary[];
  /** How x and y lie on the earth, if the bed's file says. */
  readonly gridMapping?: GridMapping;
}

/** A run at one output time. It is plain data, and owns its arrays. */
export interface Frame {
  /** The time, in seconds or in the model's own unit. */
  readonly t: number;
  /** The number of steps taken so far. */
  readonly step: number;
  /**
   * Over a bed, `eta`, `h`, `u` and in 2D `v`, at the cell centres: in a dry cell `h` is 0 and
   * `eta` is the bed. Otherwise `u`, or `re` and `im`, at the nodes. A 2D field is flat, with x
   * fastest.
   */
  readonly fields: Readonly<Record<string, Float64Array>>;
  /** The surface at each gauge. */
  readonly gauges: Readonly<Record<string, number>>;
  /** The invariants, and over a bed the extremes and the run-up. */
  readonly diagnostics: Readonly<Record<string, number>>;
  /**
   * The extremes of each cell over the whole run. Only the last frame has them, if the scheme keeps
   * them.
   */
  readonly maps?: Readonly<Record<string, Float64Array>>;
  /** The setup, which all the frames of a run share. */
  readonly setup: Setup;
}

/** The backend of a run, in words. */
export function backendOf({ backend, api }: Setup): string {
  return api ? `${backend} (${api === "webgpu" ? "WebGPU" : "WebGL 2"})` : backend;
}

/** The keys of a side of a full case that the readers of frames use. */
interface SideChoice {
  readonly type: string;
  readonly width?: number;
  readonly amplitude?: number;
  readonly period?: number;
  readonly jonswap?: { readonly height: number };
  readonly series?: object;
}

/**
 * The keys of the bed of a full case that the readers of frames use. A number or a formula has
 * none.
 */
interface BedChoice {
  readonly points?: readonly (readonly [number, number])[];
  readonly positive?: "up" | "down";
  readonly origin?: [number, number];
  readonly transect?: readonly (readonly [number, number])[];
}

/** The boundary conditions of a full case, by side. */
export function sideChoices({ boundaries }: FullCase): Readonly<Record<string, SideChoice>> {
  return asTree(boundaries) as Record<string, SideChoice>;
}

export function bedChoice({ bed }: { readonly [key: string]: unknown }): BedChoice {
  return asTree(bed);
}

/** The names of the gauges, in the order in which the case gives them. */
export function gaugeNames(
  { gauges, gaugeOrder = [] }: { gauges: object; gaugeOrder?: readonly string[] },
): string[] {
  const listed = gaugeOrder.filter((name) => Object.hasOwn(gauges, name));
  return [...new Set([...listed, ...Object.keys(gauges)])];
}

/** The number of cells along each axis of a full case. */
export function cellCounts({ domain }: FullCase): number[] {
  return [asTree(domain).cells].flat().map(Number);
}

/** Whether no side and no movement of the bed gives or takes water or energy. */
export function isClosed(setup: Pick<Setup, "case">): boolean {
  const { bed } = setup.case;
  const isMoving = typeof bed === "string" && /\bt\b/.test(bed);
  return !isMoving &&
    Object.values(sideChoices(setup.case)).every(({ type }) => /wall|periodic/.test(type));
}

/** The sides that make waves. */
export function waveMakers(setup: Pick<Setup, "case">): SideChoice[] {
  return Object.values(sideChoices(setup.case)).filter(({ type }) => type === "waves");
}

/** The period of the waves that are made, if they are all regular and have the same. */
export function regularPeriod(setup: Pick<Setup, "case">): number | undefined {
  const periods = new Set(waveMakers(setup).map(({ period }) => period));
  return periods.size === 1 ? [...periods][0] : undefined;
}

/** Whether a frame has fields. `time.fieldsEvery` leaves some frames without. */
export function hasFields({ fields }: Frame): boolean {
  return Object.keys(fields).length > 0;
}

/** The wave that a frame shows: `eta`, or else `u`, or else the modulus of `re` + i·`im`. */
export function waveOf({ fields: { eta, u, re, im } }: Frame): Float64Array | undefined {
  return eta ?? u ?? re?.map((value, j) => Math.hypot(value, im[j]));
}

/** Freezes data all the way down, but for typed arrays, which cannot be frozen. */
export function frozen<T>(data: T): T {
  const isOpen = typeof data === "object" && data !== null && !Object.isFrozen(data);
  if (!isOpen || ArrayBuffer.isView(data)) return data;
  Object.values(data).forEach(frozen);
  return Object.freeze(data);
}
