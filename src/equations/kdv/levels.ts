/**
 * What the schemes of Taha and Ablowitz (1984) share. They are written for α = 6 and β = 1, and
 * carry over with p = αΔt/(6h) and r = βΔt/(2h³). The term c₀u_x is a shift of u by c₀/α.
 */
import type * as z from "zod";
import type { Kernel } from "../../core/backend.ts";
import { type Method, method, type Options } from "../../core/equation.ts";
import type { Timing } from "../../core/scheme.ts";
import { sequence } from "../../numerics/passes.ts";
import { convergence } from "../../numerics/time/convergence.ts";
import { largest, type Vector } from "../../numerics/vectors.ts";
import { twoLevel, type TwoLevelContext, type TwoLevelParts } from "../scalar/two-level.ts";
import type { Kdv } from "./law.ts";

const GHOSTS = 2;

/** The fields hold the shifted u within a step: `old` the last level, `guess` the last sweep. */
export interface Levels extends TwoLevelContext {
  readonly u: Vector;
  readonly old: Vector;
  readonly h: number;
  readonly scalars: { readonly p: number; readonly r: number };
}

export interface Step {
  /** Adds to u the terms in `old` and `guess`. */
  readonly explicit?: Kernel;
  /** Prepares what depends on the length of the step, whenever that changes. */
  prepare?(dt: number): void;
  /** Acts on u before the step, after each sweep's explicit terms, and after the last sweep. */
  before?(): void;
  solve?(stage: Timing): void;
  after?(): void;
  readonly iterated?: boolean;
}

function parts(
  { alpha, beta, c0 }: Kdv,
  run: TwoLevelContext,
  stepOf: (levels: Levels) => Step,
): TwoLevelParts {
  const { memory, problem: { grid: { dx: h } } } = run;
  const [u, old, guess] = ["u", "old", "guess"].map((name) => memory.values(name));
  const scalars = { p: 0, r: 0 };
  const step = stepOf({ ...run, u, old, h, scalars });
  const explicit = step.explicit && memory.bind(step.explicit, scalars);
  let [now, preparedFor, isDone] = [0, NaN, false];
  const hasConverged = convergence((symptom, hint) => run.fail(now, symptom, undefined, hint));

  const shift = (by: number): void => {
    for (let j = 0; by !== 0 && j < u.length; j++) u[j] += by;
  };
  const [keepOld, keepGuess] = ["old", "guess"].map((name) => {
    const extend = memory.extend(name, { left: "periodic", right: "periodic" });
    return sequence(() => memory.values(name).set(u), extend);
  });

  return {
    reconstruct({ index, start, dt }) {
      now = start;
      scalars.p = alpha * dt / (6 * h);
      scalars.r = beta * dt / (2 * h ** 3);
      if (dt !== preparedFor) step.prepare?.(preparedFor = dt);
      if (index === 0) step.before?.();
      shift(c0 / alpha);
      if (index === 0) keepOld();
      keepGuess();
      shift(-c0 / alpha);
    },
    flux() {
      u.set(old);
      explicit?.();
      shift(-c0 / alpha);
    },
    ellipticSolve(stage) {
      shift(c0 / alpha);
      step.solve?.(stage);
      let change = 0;
      for (let j = 0; j < u.length; j++) change = Math.max(change, Math.abs(u[j] - guess[j]));
      isDone = !step.iterated || hasConverged(stage.index, change, largest(old) || largest(u));
      shift(-c0 / alpha);
      if (isDone) step.after?.();
    },
    isDone: () => isDone,
  };
}

interface Extras<Shape> {
  readonly options?: Shape;
  /** The longest stable step, divided by h³/β. */
  readonly limit?: number;
  /** Whether it needs an even number of nodes. */
  readonly paired?: boolean;
}

export function levels<Shape extends z.ZodRawShape>(
  kdv: Kdv,
  stepOf: (levels: Levels, options: Options<Shape>) => Step,
  { options, limit = Infinity, paired }: Extras<Shape> = {},
): Method {
  return method<Shape>({
    options,
    prepare(problem, { options, refuse }) {
      const { x, dx } = problem.grid;
      if (kdv.alpha === 0 || kdv.beta < 0) {
        refuse("it needs a model with alpha not 0 and beta above 0. Take fourier for this one.");
      }
      if (paired && x.length % 2 === 1) {
        refuse(`it takes the nodes in pairs, and there are ${x.length}. Make domain.cells even.`);
      }
      return twoLevel(kdv, problem, {
        needs: { ghosts: GHOSTS, scratch: ["old", "guess"] },
        limit: limit * dx ** 3 / kdv.beta,
        parts: (run) => parts(kdv, run, (levels) => stepOf(levels, options)),
      });
    },
  });
}
