/** A kernel's graph, checked against the memory that it is to run on. */
import {
  type Kernel,
  type Layout,
  type Numbers,
  type PassOptions,
  type Region,
  regionOf,
} from "../core/backend.ts";
import type { Graph } from "./graph.ts";
import { KernelError, knownField } from "./kernel.ts";
import { trace } from "./trace.ts";

export interface Fitted {
  readonly graph: Graph;
  readonly region: Region;
  /** The run's name for a field of the kernel. */
  field(name: string): string;
}

const graphs = new WeakMap<Kernel, Graph>();

/** Refuses what would give another result when compiled than in a plain loop. */
export function fitted(
  kernel: Kernel,
  numbers: Numbers,
  { rename, margin, region: given }: PassOptions,
  layout: Layout,
): Fitted {
  const graph = graphs.get(kernel) ?? trace(kernel);
  graphs.set(kernel, graph);
  const region = given ?? regionOf(layout, margin);
  const field = (name: string): string => knownField(layout, rename?.[name] ?? name);
  const outputs = [...graph.outputs.keys()].map((name) => [name, field(name)]);

  for (const node of graph.inDependencyOrder()) {
    const { name } = node;
    if (node.kind === "number" && typeof numbers[name] !== "number") {
      throw new KernelError(`A kernel reads the number "${name}", which it was not given.`);
    }
    if (node.kind !== "load") continue;
    const source = field(name);
    const [output] = outputs.find(([, target]) => target === source) ?? [];
    if (output !== undefined && (output !== name || node.dx !== 0 || node.dy !== 0)) {
      throw new KernelError(
        `A kernel writes "${output}", so it may read that field only as ${output}[i]. ` +
          "Write to another field.",
      );
    }
    const reach = Math.max(...region.flatMap(([from, to], axis) => {
      const offset = axis === 0 ? node.dx : node.dy;
      return [-from - offset, to + offset - layout.cells[axis]];
    }));
    if (reach > layout.ghosts) {
      throw new KernelError(
        `A kernel reads "${name}" ${reach} cells past the edge, and the run has ${layout.ghosts} ` +
          `ghost cells. Declare { ghosts: ${reach} }.`,
      );
    }
  }
  return { graph, region, field };
}
