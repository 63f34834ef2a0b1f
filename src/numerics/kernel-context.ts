/** A workspace whose kernels all read one set of numbers. */
import type { Kernel, Pass, PassOptions, Reduction } from "../core/backend.ts";
import type { Conditions, Water } from "../core/conditions.ts";
import type { Workspace } from "../core/scheme.ts";

export interface KernelContext<Pieces = unknown, Given = Conditions & Water>
  extends Workspace<Pieces, Given> {
  /** What the kernels read. `dt` and `weight` follow the stage. */
  readonly scalars: Record<string, number>;
  bind(kernel: Kernel, options?: PassOptions): Pass;
  reduce(reduction: Reduction, kernel: Kernel, options?: PassOptions): () => number;
  gather(reduction: Reduction, kernel: Kernel, options?: PassOptions): () => Promise<number>;
}

export function kernelContext<Pieces, Given extends Conditions>(
  workspace: Workspace<Pieces, Given>,
  constants: Readonly<Record<string, number>>,
): KernelContext<Pieces, Given> {
  const { memory, problem: { grid: { dx, dy = 1 } } } = workspace;
  const scalars = { dx, dy, dt: 0, weight: 0, ...constants };
  return {
    ...workspace,
    scalars,
    bind: (kernel, options) => memory.bind(kernel, scalars, options),
    reduce: (reduction, kernel, options) => memory.reduce(reduction, kernel, scalars, options),
    gather: (reduction, kernel, options) => memory.gather(reduction, kernel, scalars, options),
  };
}
