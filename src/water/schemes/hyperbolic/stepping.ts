/**
 * The length of a step, at the default Courant number:
 *
 *     Δt = min(0.45/Σ(|u| + √(gh))/Δ,  1.2n/√((λ/3 + gh)·Σ1/Δ²)),   summed over the axes
 *
 * The first limit keeps the depth positive, up to 1/2, and on wet ground is stable well beyond. The
 * second is that of the stiff part, which takes n `substeps` to a step. It grows with the Courant
 * number as far as 0.55, where it is near the 1.5 that holds on a rough bed. A film on a slope
 * gains speed within the step, so along each axis h counts as no less than the fall of the bed
 * across its cell.
 */
import { type Fields, type Numbers, regionOf } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { stageTimer, type StepControl } from "../../../numerics/cfl.ts";
import { minmodSlope } from "../../../numerics/reconstructions.ts";
import { type Context, UNKNOWNS } from "./context.ts";

export const CFL = { usual: 0.45, limit: 0.8 };
/** The Courant numbers for an integrator of three stages. */
export const WIDER_CFL = { ...CFL, limit: 1.2 };
const STIFFEST_CFL = 0.55;

/** Stands for a rate that is not finite, which a maximum would ignore. */
const NOT_FINITE = 1e30;
/** Steps go in batches while their limit changes by less than this, and are that much shorter. */
const DRIFT = 0.05;

/** The fall of the bed across a cell, where the slope continues on both sides. */
const fallAlong = kernel((b: Float64Array, i: number, n: number): number => {
  return Math.abs(minmodSlope(b[i] - b[i - n], b[i + n] - b[i], 1));
}, () => [minmodSlope]);

/** The Courant number of a step of one second. */
const courant = kernel((i: number, fields: Fields, numbers: Numbers, row: number): number => {
  const { h, b, hGentle, u, v } = fields;
  const { g, lambda, stiffRate, rx, ry, hDry } = numbers;
  const isClear = h[i] >= hGentle[i] || h[i] <= hDry;
  const c = Math.sqrt(g * h[i]);
  const cx = isClear ? c : Math.max(c, Math.sqrt(g * fallAlong(b, i, 1)));
  const cy = isClear ? c : Math.max(c, Math.sqrt(g * fallAlong(b, i, row)));
  const waves = rx * (Math.abs(u[i]) + cx) + ry * (Math.abs(v[i]) + cy);
  const stiff = stiffRate * Math.sqrt((lambda / 3 + g * h[i]) * (rx * rx + ry * ry));
  return waves < NOT_FINITE ? Math.max(waves, stiff) : NOT_FINITE;
}, () => [fallAlong, NOT_FINITE]);

/** The control of the step. Its `plan` needs the primitive variables to be up to date. */
export function stepControl(run: Context): StepControl {
  const { fail, gather, memory, numbers, problem, scalars, wait } = run;
  const { every, cfl = CFL.usual } = problem.case.time;
  scalars.stiffRate = CFL.usual / 1.2 / scalars.substeps * Math.max(cfl / STIFFEST_CFL, 1);
  // The fastest water may be that which is about to flow in.
  const fastest = gather("max", courant, { margin: [1, 1] });

  const failAtBadCell = async (t: number): Promise<never> => {
    for (const name of UNKNOWNS) {
      const field = await memory.read(name, regionOf(memory.layout));
      const cell = field.findIndex((value) => !Number.isFinite(value));
      if (cell >= 0) fail(t, `the field ${name} is not finite (${field[cell]})`, cell);
    }
    return fail(t, "the speed of the water is not finite");
  };

  const replan = async (t: number): Promise<void> => {
    const rate = await fastest();
    if (rate > NOT_FINITE / 2) await failAtBadCell(t);
    const isSteady = Math.abs(rate - numbers.rate) < DRIFT * rate;
    numbers.rate = rate;
    numbers.unchecked = numbers.batch = isSteady ? Math.min(2 * numbers.batch, memory.batch) : 1;
    numbers.dt = Math.min((numbers.batch > 1 ? 1 - DRIFT : 1) * cfl / rate, every);
  };

  return {
    plan(t) {
      if (numbers.unchecked > 1) numbers.unchecked--;
      else wait(replan(t));
    },
    begin: stageTimer(run),
  };
}
