/** Relaxation of a step, which makes the energy exact in time as it is in space. */
import type { Pass } from "../../../core/backend.ts";
import type { Boundaries } from "../../../core/boundary.ts";
import { InputError } from "../../../core/errors.ts";
import type { Timing } from "../../../core/scheme.ts";
import type { Conservation } from "../../../numerics/time/conservation.ts";
import { relaxation } from "../../../numerics/time/relaxation.ts";
import type { Stepper, StepperContext } from "../../../numerics/time/stepper.ts";
import { type Vector, vectors } from "../../../numerics/vectors.ts";
import { energyDensity } from "./flux.ts";
import type { Staggered } from "./staggered.ts";

/** Whether steps are relaxed. Mass is conserved anyway, so only the energy needs relaxation. */
export function isRelaxed({ invariants, dissipative }: Conservation, ends: Boundaries): boolean {
  const refuse = (problemText: string): never => {
    throw new InputError(["scheme", "conserve"], problemText);
  };
  const unknown = invariants.find((name) => name !== "mass" && name !== "energy");
  if (unknown) refuse(`"${unknown}" is not an invariant here. Choose from: mass, energy.`);
  if (dissipative) refuse("high-order has no dissipative relaxation. Remove that option.");
  if (invariants.length > 0 && Object.values(ends).some(({ type }) => type === "zone")) {
    refuse("zones add and remove mass and energy. Use walls or periodic ends, or remove this key.");
  }
  return invariants.includes("energy");
}

export interface Relaxer {
  initialize(): void;
  /** Corrects the state at the end of a step, and gives γ. */
  relax(stage: Timing): number;
}

/** The relaxation of a run. `velocity` solves for u, which each value of the energy needs. */
export function relaxer(run: Staggered, velocity: Pass): Relaxer {
  const { memory, numbers, pieces, scalars, problem: { grid, depth } } = run;
  const [h, v, hStart, vStart] = ["h", "v", "hStart", "vStart"].map((name) => memory.values(name));
  const [y, next] = vectors(2, 2 * h.length);
  const [hNext, vNext] = [next.subarray(0, h.length), next.subarray(h.length)];
  const sum = run.reduce("sum", energyDensity(run));
  let now = 0;

  const pack = (out: Vector, first: Vector, second: Vector): void => {
    out.set(first);
    out.set(second, h.length);
  };
  const show = (): void => {
    const isShown = h.every((depth, j) => depth === hNext[j] && v[j] === vNext[j]);
    if (isShown) return;
    h.set(hNext);
    v.set(vNext);
    velocity();
  };
  const energy = {
    /** The energy of `next`, which is the only state that relaxation asks about. */
    value(): number {
      show();
      return grid.dx * sum();
    },
    // The round-off in η is that of the depth, however small the waves are.
    size: (): number => Math.sqrt(energy.value() * scalars.g * depth ** 2 * grid.dx * h.length),
  };
  const fail = (symptom: string, hint: string): never => run.fail(now, symptom, undefined, hint);
  const context = { system: { invariants: { energy } }, y, next, numbers, fail };
  const roles = { relaxed: "energy", projected: [] };
  const method = relaxation(
    roles,
    pieces.conservation,
    context as unknown as StepperContext,
    {} as Stepper,
  );

  return {
    initialize() {
      pack(next, h, v);
      method.initialize();
    },
    relax({ start, dt }) {
      now = start;
      pack(y, hStart, vStart);
      pack(next, h, v);
      const gamma = method.relax(dt);
      show();
      return gamma;
    },
  };
}
