/** What an integrator of a semi-discrete system is, and what it is given. */
import type { SystemCapability } from "../../core/equation.ts";
import type { Outcome, Piece, Timing } from "../../core/scheme.ts";
import type { Vector } from "../vectors.ts";
import type { System } from "./system.ts";

export interface StepperContext {
  readonly system: System;
  /** The state at the start of the step, and where the stepper leaves that at its end. */
  readonly y: Vector;
  readonly next: Vector;
  /** The state record: what outlives a step goes here. `numbers.dt` is the next step. */
  readonly numbers: Record<string, number>;
  array(name: string): Vector;
  /** Whether the case leaves the step to the run. */
  readonly mayAdapt: boolean;
  fail(symptom: string, hint: string): never;
}

/** One term of a step's own quadrature: it adds weight·Δt·slope, taken at a point. */
export interface StepNode {
  readonly weight: number;
  readonly point: Vector;
  readonly slope: Vector;
}

/** An integrator at work on one run. Each stage of the pipe evaluates N at one point. */
export interface Stepper {
  initialize?(): void;
  /** Gives the point of a stage, and moves `stage.t` on from the start of the step to its time. */
  begin(stage: Timing): Vector;
  /** Evaluates the nonlinear term. If a forcing can be added to it, it gives that array. */
  flux(stage: Timing): Vector | void;
  /** Handles the linear part. */
  solve(stage: Timing): void;
  update(stage: Timing): Outcome;
  /** Whether it sets `numbers.dt` itself. */
  readonly adapts?: boolean;
  readonly nodes?: readonly StepNode[];
}

/** A piece for `update()`, as `integrator()` gives it. */
export interface TimeIntegrator extends Piece {
  /** The order in time. */
  readonly order: number;
  /** @internal Whether the linear terms, too, limit its step. */
  readonly explicit: boolean;
  /** The greatest ωΔt at which the explicit part, or the flow of the nonlinear term, is stable. */
  readonly limit: number;
  /**
   * Whether it keeps old levels, so that its step can be neither shortened nor relaxed.
   * @internal
   */
  readonly multilevel: boolean;
  /** @internal What the integrator needs of a system. */
  readonly needs?: readonly SystemCapability[];
  /** @internal A warning about using the integrator on waves. */
  readonly caution?: string;
  /** @internal */
  start(context: StepperContext): Stepper;
}

/**
 * A Runge-Kutta method that may use higher derivatives, as in Ranocha and Schütz (2024), eq. 2.2:
 *
 *     y_i = y + Σ_d Δt^(d+1) Σ_j A[d][i][j]·y_j^(d+1),   and the new state likewise with b[d][j].
 */
export interface Tableau {
  readonly order: number;
  readonly c: readonly number[];
  readonly A: readonly (readonly (readonly number[])[])[];
  readonly b: readonly (readonly number[])[];
  /** The weights of its error estimates. */
  readonly estimates?: readonly (readonly number[])[];
}
