/**
 * A projected model, as in Parisot (2024), §2.2: shallow water that carries auxiliary velocities W,
 * under a linear constraint W = Cu + b. The force that keeps the constraint is the dispersion.
 */
import type { WaterModel } from "../../../core/model.ts";

/** A function of the depth, its slope, and the slope of the bed. Kernels call it. */
export type Coefficient = (h: number, hx: number, Bx: number) => number;

/** A coefficient times a derivative of a velocity. In 2D it is summed over the two axes. */
export interface ConstraintTerm {
  readonly velocity: string;
  readonly derivative: number;
  readonly coefficient: Coefficient;
}

/** One auxiliary velocity, which is the sum of its terms. */
export interface ConstraintRow {
  readonly name: string;
  /** The layer that carries this velocity. */
  readonly layer: number;
  /** The kinetic energy of this velocity is weight·h·W²/2. */
  readonly weight: number;
  /** Whether the speed at which the bed rises is added to this velocity. */
  readonly movesWithBed?: boolean;
  readonly terms: readonly ConstraintTerm[];
}

export interface Structure {
  /** The velocity of each layer, from the bed up. The layers are equally thick. */
  readonly layers: readonly string[];
  readonly constraint: readonly ConstraintRow[];
  /** Whether the velocity varies linearly over the depth, by the field `shear`. */
  readonly sheared?: boolean;
  /** Whether the still depth stands for h in the constraint and in the weights. */
  readonly weaklyNonlinear?: boolean;
  /** Whether W stays where it is, and is not carried by the flow. */
  readonly resting?: boolean;
  /** Serre's parameter of dispersion. */
  readonly alpha?: number;
  /** Scales the constraint to Airy's speed at a wavenumber, or else at the one that it finds. */
  readonly tuning?: { readonly wavenumber?: number; readonly window: number };
}

export interface ProjectedModel extends WaterModel {
  readonly structure: Structure;
}

/** The velocities along x that the projection solves for, each with its weight. */
export function velocitiesOf({ layers, sheared }: Structure): [name: string, weight: number][] {
  const own = layers.map((name): [string, number] => [name, 1 / layers.length]);
  return sheared ? [...own, ["shear", 1]] : own;
}

/** The name of a velocity's component along an axis. */
export function along(velocity: string, axis: number): string {
  return axis === 0 ? velocity : velocity.replace("u", "v");
}
