/** The length of a step, Δt = cfl·Δx/max(|u| + √(gh)), and what to do when it proves too long. */
import type { Fields, Numbers } from "../../../core/backend.ts";
import type { Timing } from "../../../core/scheme.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { evenStep, fixedStep } from "../../../numerics/step-size.ts";
import { BESIDE_FACES, type Flume } from "./flume.ts";

/** Up to 1/2 the depth stays positive. Up to 1 the scheme is stable on wet ground. */
export const CFL = { usual: 0.45, limit: 1 };

const waveSpeed = kernel((i: number, { h, u }: Fields, { g }: Numbers): number => {
  return Math.abs(u[i]) + Math.sqrt(g * Math.max(h[i], 0));
});

const rewind = kernel((i: number, { h, G, hStart, GStart }: Fields): void => {
  h[i] = hStart[i];
  G[i] = GStart[i];
});

export interface Stepping {
  /** Sets the limit of the next step from the state, whose ghost cells must be filled. */
  plan(): void;
  begin(stage: Timing): void;
  /** Returns h and G to the start of the step, and halves it. */
  retry(stage: Timing): void;
}

export function stepping({ bind, reduce, numbers, pieces, problem, scalars }: Flume): Stepping {
  const { step, cfl = CFL.usual } = problem.case.time;
  // The fastest water may be that which is about to flow in.
  const fastest = reduce("max", waveSpeed, BESIDE_FACES);
  const rewindStep = bind(rewind);
  return {
    plan() {
      numbers.dt = Math.min(cfl * problem.grid.dx / fastest(), problem.case.time.every);
    },
    begin(stage) {
      const { at, weight } = pieces.integrator.stages[stage.index];
      const { start, remaining } = stage;
      stage.dt = scalars.dt = step ? fixedStep(step, remaining) : evenStep(numbers.dt, remaining);
      stage.weight = scalars.weight = weight;
      stage.t = start + at * stage.dt;
    },
    retry(stage) {
      rewindStep();
      numbers.dt = stage.dt / 2;
    },
  };
}
