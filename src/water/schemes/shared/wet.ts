/** Checks the depth, for the schemes that have no wetting and drying. */
import type { Fields, Kernel, Numbers } from "../../../core/backend.ts";
import { rounded } from "../../../core/text.ts";
import { identity, kernel } from "../../../kernels/kernel.ts";
import { stageTimer, type StepControl } from "../../../numerics/cfl.ts";
import type { KernelContext } from "../../../numerics/kernel-context.ts";

/** Water is taken to have dried below this share of the reference depth. */
const THINNEST = 1e-6;
/** A step that serves a whole batch is this much shorter, since the water may speed up. */
const MARGIN = 0.9;
const DEPTH = { rename: { q: "h" } };

function dried({ fail, problem }: KernelContext, t: number, depth: number, cell?: number): never {
  const { scheme, time: { step } } = problem.case;
  return fail(
    t,
    `the water has dried, to a depth of ${rounded(depth, 2)} m, and ${scheme.id} needs it wet`,
    cell,
    "The scheme finite-volume takes dry land and breaking. If the water should not dry here, " +
      `raise domain.cells or lower time.${step ? "step" : "cfl"}.`,
  );
}

/** Marks a cell that is too shallow, or in which h or q is not finite. */
const isInvalid = kernel((i: number, { h, q, work }: Fields, { thinnest }: Numbers): number => {
  work[i] = h[i] + 0 * (h[i] + q[i]) > thinnest ? 0 : 1;
  return work[i];
});

/** Prepares a check that stops the run where a cell has dried, or `other` is not finite. */
export function requireWater(run: KernelContext, other: string): (t: number) => void {
  const { memory, problem } = run;
  const thinnest = THINNEST * problem.depth;
  const count = memory.reduce("sum", isInvalid, { thinnest }, { rename: { q: other } });
  return (t) => {
    if (count() === 0) return;
    const { ghosts, cells: [columns] } = memory.layout;
    const index = memory.values("work").indexOf(1);
    const cell = index - 2 * ghosts * Math.floor(index / (columns + 2 * ghosts));
    const depth = memory.values("h")[index];
    if (depth <= thinnest) dried(run, t, depth, cell);
    run.fail(t, `the field ${Number.isFinite(depth) ? other : "h"} is not finite`, cell);
  };
}

/**
 * The control of the step for fields on a graphics device. They are read back, and their depth is
 * checked, once in a batch of steps.
 */
export function batchedCflControl(
  run: KernelContext,
  rate: Kernel,
  defaultCfl: number,
): StepControl {
  const { gather, memory, numbers, problem } = run;
  const { cfl = defaultCfl, every } = problem.case.time;
  const readings = [gather("max", rate), gather("min", identity, DEPTH), gather("sum", rate)];
  const read = async (): Promise<void> => {
    const [fastest, least, sum] = await Promise.all(readings.map((reading) => reading()));
    if (least <= THINNEST * problem.depth) dried(run, numbers.plannedAt, least);
    if (!Number.isFinite(sum)) run.fail(numbers.plannedAt, "the flow is no longer finite");
    numbers.dt = Math.min(MARGIN * cfl / fastest, every);
    numbers.stepsLeft = memory.batch;
  };
  // The first state, or one from a checkpoint, is written right after the scheme is assembled.
  run.wait(Promise.resolve().then(() => numbers.stepsLeft === 0 ? read() : undefined));
  return {
    plan(t) {
      const isFirst = numbers.stepsLeft === undefined;
      numbers.plannedAt = t;
      numbers.stepsLeft = isFirst ? 0 : numbers.stepsLeft - 1;
      if (!isFirst && numbers.stepsLeft === 0) run.wait(read());
    },
    begin: stageTimer(run),
  };
}
