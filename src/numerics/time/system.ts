/** An equation that is discrete in space: y′ = N(y) + Ly, with the stiff terms in the linear L. */
import type { Fields } from "../../core/backend.ts";
import { addProduct, largest, multiply, scale, type Vector } from "../vectors.ts";

export interface LinearPart {
  /** out += L·y */
  add(out: Vector, y: Vector): void;
  /** Solves y − h·Ly = r. */
  solve(y: Vector, h: number, r: Vector): void;
  /** L as a complex array, if L is diagonal. */
  readonly symbol?: Vector;
}

export interface Invariant {
  value(y: Vector): number;
  /** 1 or 2, if it is a linear or a quadratic form. */
  readonly degree?: 1 | 2;
  /** The size of its terms, if they may cancel. It scales the round-off. */
  size?(y: Vector): number;
}

/** Moves y to where some invariants have their targets. */
export type Projection = (y: Vector, targets: Readonly<Record<string, number>>) => void;

export interface System {
  /** The length of y. */
  readonly size: number;
  /** Converts the fields on the nodes to y. `decode` converts back, and both are linear. */
  encode(y: Vector, fields: Fields): void;
  decode(fields: Fields, y: Vector): void;
  /**
   * Takes y to where the nonlinear term is formed. With an `order`, it takes that coefficient of a
   * Taylor series in time, whose lower ones it has had.
   */
  reconstruct(y: Vector, order?: number): void;
  /** Writes N for what was reconstructed, or that coefficient of its series. */
  flux(out: Vector, order?: number): void;
  /**
   * Writes what the reconstructed state becomes in a time h, by N alone. It may return an error
   * message.
   */
  flow?(out: Vector, h: number): string | void;
  /** The inverse of the longest time that the flow can take, if there is one. */
  steepening?(): number;
  /** The highest frequency of the nonlinear term, for what was reconstructed. */
  rate(): number;
  /** The highest frequency of the linear terms. */
  readonly stiffness: number;
  readonly linear?: LinearPart;
  /** Removes what the linear part allows no solution to have. */
  constrain?(y: Vector): void;
  /** The weights of the inner product in which ∫|u|² is the square of y. */
  readonly weights?: Vector;
  readonly invariants: Readonly<Record<string, Invariant>>;
  /** The projections, by the invariants that each restores, as "mass, momentum". */
  readonly projections?: Readonly<Record<string, Projection>>;
}

/** The parts of a system whose linear terms have a symbol. */
export function diagonal(symbol: Vector): Pick<System, "linear" | "stiffness"> {
  const stiffness = largest(symbol);
  if (stiffness === 0) return { stiffness };
  const inverse = new Float64Array(symbol.length);
  let known = NaN;
  const solve = (y: Vector, h: number, r: Vector): void => {
    for (let j = 0; h !== known && j < symbol.length; j += 2) {
      const re = 1 - h * symbol[j];
      const im = h * symbol[j + 1];
      inverse[j] = re / (re * re + im * im);
      inverse[j + 1] = im / (re * re + im * im);
    }
    known = h;
    multiply(y, inverse, r);
  };
  return { stiffness, linear: { symbol, solve, add: (out, y) => addProduct(out, symbol, y) } };
}

/**
 * Completes y′, y″, … at the reconstructed point y, given N(y) in the first of them. The Taylor
 * coefficients of the solution obey (n + 1)·c_(n+1) = N_n + L·c_n.
 */
export function differentiate(system: System, y: Vector, derivatives: readonly Vector[]): void {
  system.linear?.add(derivatives[0], y);
  for (let n = 1; n < derivatives.length; n++) {
    system.reconstruct(derivatives[n - 1], n);
    system.flux(derivatives[n], n);
    system.linear?.add(derivatives[n], derivatives[n - 1]);
    scale(derivatives[n], 1 / (n + 1));
  }
  for (let n = 1, factorial = 2; n < derivatives.length; factorial *= ++n + 1) {
    scale(derivatives[n], factorial);
  }
}
