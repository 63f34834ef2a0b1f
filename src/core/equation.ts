/**
 * A model with no bed: an evolution equation on nodes, with its own initial conditions and schemes.
 */
import type * as z from "zod";
import type { Fields } from "./backend.ts";
import type { Conditions } from "./conditions.ts";
import type { Warn } from "./errors.ts";
import type { Grid } from "./grid.ts";
import type { Model } from "./model.ts";
import type { Piece, Scheme } from "./scheme.ts";

/** @internal The values of the keys that a part of a case may have. */
export type Options<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/** @internal Refuses a part of a case, with what is wrong and what to do. */
export type Refuse = (problemText: string) => never;

/**
 * Some of the fields at time t, and their values at any place if a formula gives them.
 * @internal
 */
export interface Evolution {
  (t: number): Record<string, Float64Array>;
  readonly at?: Conditions["exactAt"];
}

/** A kind of initial condition, such as a solitary wave. */
export interface InitialState<Shape extends z.ZodRawShape = z.ZodRawShape> {
  /** The zod schema of each key that a case may give. */
  readonly options: Shape;
  /** Whether it only starts a run, and is not an exact solution after t = 0. */
  readonly approximate?: boolean;
  /** The fields on a grid, as a function of time. */
  on(grid: Grid, options: Options<Shape>, refuse: Refuse): Evolution;
}

/**
 * What an integrator may need of a semi-discrete system: a diagonal linear part, a solve with its
 * linear part, its higher time derivatives, or the flow of its nonlinear part.
 */
export type SystemCapability = "symbol" | "solve" | "series" | "flow";

/** @internal */
export interface Choices<Values> {
  readonly options: Values;
  /** The integrator and the conservation, for a method that takes them. */
  readonly pieces: Readonly<Record<string, Piece>>;
  readonly refuse: Refuse;
  readonly warn: Warn;
}

/** A scheme that is ready for one case. */
export interface Prepared {
  /** The scheme to run. */
  readonly scheme: Scheme;
  /** The step at a Courant number of 1. */
  readonly timescale: number;
  /** The longest stable step, by linear theory. */
  readonly limit: number;
  /** Whether the step is constant. The full case then states it. */
  readonly fixed: boolean;
}

/** A scheme before it has its options. */
export interface Method<Shape extends z.ZodRawShape = z.ZodRawShape> {
  /** The zod schema of each key that a case may give. */
  readonly options?: Shape;
  /**
   * @internal For a method of lines, the default integrator, and what the system offers to other
   * integrators.
   */
  readonly lines?: { readonly integrator: string; readonly features: readonly SystemCapability[] };
  /** The kinds of boundary condition that the method takes: by default, only `periodic`. */
  readonly ends?: readonly string[];
  /** Makes the scheme for a case, or refuses it. */
  prepare(problem: Conditions, choices: Choices<Options<Shape>>): Prepared;
}

/** A model with no bed, which brings its own initial conditions and schemes. */
export interface Equation extends Model {
  /** The grids that it takes: `[1]`, or `[1, 2]`. */
  readonly dimensions: readonly number[];
  /** ω for the wavenumber k along x. */
  frequency(k: number): number;
  /** What `initial.type` may name. Formulas need no entry. */
  readonly states: Readonly<Record<string, InitialState>>;
  /** The first is the default. */
  readonly schemes: Readonly<Record<string, Method>>;
  /** Initial fields that follow from the others, for a case that does not give them. */
  derived?(fields: Fields, grid: Grid): Fields;
}

/** Gives `on` the types of the options. */
export function initialState<Shape extends z.ZodRawShape>(
  state: InitialState<Shape>,
): InitialState {
  return state as InitialState;
}

/** Gives `prepare` the types of the options. */
export function method<Shape extends z.ZodRawShape>(value: Method<Shape>): Method {
  return value as Method;
}

/** The kind of boundary on one side of a case. */
export function endOf(
  { case: full }: Conditions,
  side: string,
): { type: string; slope?: number; width?: number } {
  return (full.boundaries as Record<string, { type: string }>)[side];
}

/** Fields from a function that gives their values at a point. */
export function onNodes(
  { x, y = Float64Array.of(0) }: Grid,
  names: readonly string[],
  at: (x: number, y: number, t: number) => readonly number[],
): Evolution {
  const sample: Evolution = (t) => {
    const fields = names.map(() => new Float64Array(x.length * y.length));
    for (let j = 0; j < fields[0].length; j++) {
      const values = at(x[j % x.length], y[Math.floor(j / x.length)], t);
      fields.forEach((field, n) => field[j] = values[n]);
    }
    return Object.fromEntries(names.map((name, n) => [name, fields[n]]));
  };
  return Object.assign(sample, { at });
}
