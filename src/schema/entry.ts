/**
 * What a model or a scheme tells the catalogue. An entry is data, and its code loads on first use.
 */
import type * as z from "zod";
import type { Fields } from "../core/backend.ts";
import type { Equation } from "../core/equation.ts";
import type { Path } from "../core/errors.ts";
import type { Grid } from "../core/grid.ts";
import type { WaterModel } from "../core/model.ts";
import type { Scheme } from "../core/scheme.ts";
import type { SourceTerm } from "../core/term.ts";
import type { BuildContext, Built } from "./context.ts";

/** What a case may ask of a scheme over a bed, in the words of the message that refuses it. */
export const FEATURES = {
  "2D": "2D grids",
  "radial": "radial flows",
  "bed": "an uneven bed",
  "moving bed": "a bed that moves",
  "dry": "dry land",
  "alpha": "an alpha above 1",
  "friction": "friction",
  "breaking": "breaking",
  "wall": "walls",
  "periodic": "periodic ends",
  "zone": "absorbing and wave-making zones",
  "edge": "a width of 0",
  "inflow": "inflows",
  "pressure": "a pressure at an inflow",
  "open": "open ends",
  "gpu": "the gpu backend",
} as const;

export type SchemeFeature = keyof typeof FEATURES;

/** The features of a scheme that applies source terms. */
export const SOURCE_TERMS = ["friction"] as const;

export const CLOSED_SIDES = ["wall", "periodic"] as const;
/** The features of a scheme that fills its ghost cells by `boundaryConditions()`. */
export const OPEN_SIDES = ["inflow", "open"] as const;

/** The keys of a part of a case, one of which is the literal that names it. */
type Schema = z.ZodObject<z.ZodRawShape, z.core.$strict>;

export interface ModelEntry<Keys extends Schema = Schema> {
  readonly schema: Keys;
  /** The features that the equations do not hold for, whatever the scheme. */
  readonly lacks?: readonly SchemeFeature[];
  /** The keys that the gallery gives a slider. */
  readonly sliders?: Readonly<Record<string, { label: string; range: readonly [number, number] }>>;
  /** The source terms that its keys ask for. */
  terms?(choice: z.output<Keys>): readonly SourceTerm[];
  load(choice: z.output<Keys>): Promise<WaterModel>;
}

export interface SchemeEntry<Keys extends Schema = Schema> {
  readonly schema: Keys;
  /** The models that it solves. A model's default is its first scheme that fits the domain. */
  readonly models: readonly string[];
  readonly features: readonly SchemeFeature[];
  /**
   * The order of the scheme's error on a smooth wave, in 1D and by default, as cells and steps
   * shrink alike.
   */
  readonly order: number;
  /** The ids that its key `integrator` takes. */
  readonly integrators?: readonly string[];
  /** The fields that it adds to a frame. */
  fields?(choice: z.output<Keys>): readonly string[];
  /** Where in a cell it needs the bed and the initial condition, in cell widths from the centre. */
  points?(choice: z.output<Keys>): Promise<readonly number[]>;
  load(choice: z.output<Keys>, model: WaterModel, grid: Grid): Promise<Scheme>;
}

/** A kind of initial condition over a bed, named by `type`. Its fields are added to the others'. */
export interface StateEntry<Keys extends Schema = Schema> {
  readonly schema: Keys;
  build(
    choice: z.output<Keys>,
    path: Path,
    context: BuildContext,
  ): Promise<Built<Fields, z.output<Keys>>>;
}

/** A model with no bed. It holds its own schemes, of which the first is the default. */
export interface EquationEntry<Keys extends Schema = Schema> {
  readonly schema: Keys;
  readonly dimensions: readonly number[];
  /** The order of each scheme, in the sense of those over a bed. */
  readonly schemes: Readonly<Record<string, number>>;
  load(choice: z.output<Keys>): Promise<Equation>;
}

// Each of these gives its entry's function the type of the keys.
export const model = <Keys extends Schema>(entry: ModelEntry<Keys>): ModelEntry<Keys> => entry;
export const scheme = <Keys extends Schema>(entry: SchemeEntry<Keys>): SchemeEntry<Keys> => entry;
export const state = <Keys extends Schema>(entry: StateEntry<Keys>): StateEntry<Keys> => entry;

export function equation<Keys extends Schema>(entry: EquationEntry<Keys>): EquationEntry<Keys> {
  return entry;
}
