/**
 * Relaxation, with projection: Ranocha and Ketcheson (2025), eq. 3.2. A step from y to ỹ becomes
 *
 *     y′ = π(y + γ(π(ỹ) − y)),   t′ = t + γΔt,
 *
 * where π restores all but one of the invariants, and γ, near 1, restores the last. Linear ones
 * hold by themselves. The targets are those of the initial state, so that round-off does not add
 * up.
 */
import type { Refuse } from "../../core/equation.ts";
import { rounded } from "../../core/text.ts";
import { add, combine, vectors } from "../vectors.ts";
import type { Conservation } from "./conservation.ts";
import { dissipation } from "./dissipation.ts";
import type { Stepper, StepperContext } from "./stepper.ts";
import type { Projection, System } from "./system.ts";

/** A residual below this share of the invariant's size is round-off. */
const NOISE = 1e-14;
const [LEAST, GREATEST] = [0.5, 1.5];

export interface Roles {
  /** The invariant that γ restores. */
  readonly relaxed: string;
  readonly projected: readonly string[];
  readonly project?: Projection;
}

/** How a system keeps some of its invariants. It needs nothing for linear ones. */
export function rolesOf(
  { invariants, projections = {} }: System,
  { invariants: wanted, dissipative }: Conservation,
  refuse: Refuse,
): Roles | undefined {
  const known = Object.keys(invariants);
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown) refuse(`"${unknown}" is not an invariant here. Choose from: ${known.join(", ")}.`);
  const projected = known.filter((name) => wanted.includes(name) && invariants[name].degree !== 1);
  const relaxed = projected.pop();
  if (dissipative && (!relaxed || projected.length > 0)) {
    refuse("dissipative relaxation follows one nonlinear invariant. Conserve just one.");
  }
  const project = projections[projected.join(", ")];
  if (relaxed && projected.length > 0 && !project) {
    const choices = Object.keys(projections).map((names) => `, or with ${names}`).join("");
    refuse(
      `it cannot conserve ${wanted.join(", ")} together. Conserve ${relaxed} alone${choices}.`,
    );
  }
  return relaxed === undefined ? undefined : { relaxed, projected, project };
}

/** The secant method from 1, which keeps its best iterate. It stays clear of the root at 0. */
function rootNearOne(r: (gamma: number) => number, atOne: number, noise: number): number {
  let [last, rLast] = [1, atOne];
  let [best, rBest] = [1, Math.abs(atOne)];
  let gamma = 1.001;
  for (let sweep = 0; sweep < 20 && gamma >= LEAST && gamma <= GREATEST; sweep++) {
    const residual = r(gamma);
    if (Math.abs(residual) < rBest) [best, rBest] = [gamma, Math.abs(residual)];
    if (rBest <= noise / 20) break;
    [gamma, last, rLast] = [
      gamma - residual * (gamma - last) / (residual - rLast),
      gamma,
      residual,
    ];
  }
  return rBest <= 10 * noise ? best : NaN;
}

export interface Relaxation {
  initialize(): void;
  /** Corrects the new state, and gives γ. */
  relax(dt: number): number;
}

export function relaxation(
  { relaxed, projected, project }: Roles,
  { dissipative }: Conservation,
  context: StepperContext,
  stepper: Stepper,
): Relaxation {
  const { system: { invariants }, y, next, numbers, fail } = context;
  const { value, size = value, degree } = invariants[relaxed];
  const change = dissipative ? dissipation(value, context, stepper.nodes) : undefined;
  const direction = vectors(1, y.length)[0];
  const targets: Record<string, number> = {};
  let target = 0;
  let slope = 0;

  const move = (gamma: number): void => {
    next.set(y);
    add(next, gamma, direction);
    project?.(next, targets);
  };
  const residual = (gamma: number): number => {
    move(gamma);
    return value(next) - target - gamma * slope;
  };
  /** For a quadratic form the residual is r₀ + γb + γ²a: Ranocha and Schütz (2024), eq. 2.7. */
  const closedForm = (atOne: number): number => {
    const a = value(direction);
    const r0 = value(y) - target;
    const b = atOne - r0 - a;
    return (-b - Math.sign(b) * Math.sqrt(b * b - 4 * a * r0)) / (2 * a);
  };

  return {
    initialize() {
      for (const name of [...projected, relaxed]) {
        numbers[`${name}Target`] = invariants[name].value(y);
      }
      numbers.noise = NOISE * Math.abs(size(y));
    },
    relax(dt) {
      for (const name of projected) targets[name] = numbers[`${name}Target`];
      target = change ? value(y) : numbers[`${relaxed}Target`];
      slope = change?.(dt) ?? 0;
      project?.(next, targets);
      const atOne = value(next) - target - slope;
      // For one solitary wave the invariants are dependent, and the residual is noise for any γ.
      if (Math.abs(atOne) <= numbers.noise) return 1;
      combine(direction, 1, next, -1, y);
      const isQuadratic = degree === 2 && !project;
      const gamma = isQuadratic ? closedForm(atOne) : rootNearOne(residual, atOne, numbers.noise);
      if (!(gamma >= LEAST && gamma <= GREATEST)) {
        fail(
          `relaxation finds no step near this one that restores the ${relaxed}, which is off by ` +
            rounded(atOne, 2),
          "Shorten the step" + (project
            ? ", or conserve less: one solitary wave needs only " +
              "mass and energy."
            : "."),
        );
      }
      move(gamma);
      return gamma;
    },
  };
}
