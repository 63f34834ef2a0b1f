/** The backend that compiles a kernel to WebAssembly's f64x2. */
import {
  type Device,
  type Kernel,
  type Layout,
  type Numbers,
  paddedLength,
  type PassOptions,
  type Reduction,
  type Region,
  regionOf,
} from "../core/backend.ts";
import { compile } from "./compile.ts";
import type { Graph } from "./graph.ts";
import { combine, HostMemory, type RowPass } from "./host-memory.ts";
import { KernelError } from "./kernel.ts";
import { trace } from "./trace.ts";

const BYTES = Float64Array.BYTES_PER_ELEMENT;
const PAGE = 65536;
/** Room, ahead of the fields, for the scalars of the pass that is running. */
const SLOTS = 1024;

type Run = (from: number, to: number) => void;

const graphs = new WeakMap<Kernel, Graph>();

/**
 * The distance between fields. It is an odd number of cache lines, so that the same cell of
 * different fields falls in different cache sets, and leaves room for the read past an odd row.
 */
function spacing(layout: Layout): number {
  return 8 * (Math.ceil((paddedLength(layout) + 1) / 8) | 1);
}

/** WebAssembly may be missing, forbidden by a page's policy, or out of memory. */
function withWebAssembly<T>(action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw new KernelError(`WebAssembly cannot be used here (${cause}).`, { cause });
  }
}

class SimdMemory extends HostMemory {
  readonly #memory: WebAssembly.Memory;

  constructor(layout: Layout) {
    // A load's offset cannot be negative, so the first field leaves room for a reach backwards.
    const start = (position: number): number => (SLOTS + (position + 1) * spacing(layout)) * BYTES;
    const initial = Math.ceil(start(layout.names.length) / PAGE);
    const memory = withWebAssembly(() => new WebAssembly.Memory({ initial, maximum: initial }));
    super(layout, (position) => {
      return new Float64Array(memory.buffer, start(position), paddedLength(layout));
    });
    this.#memory = memory;
  }

  protected rowPass(
    kernel: Kernel,
    numbers: Numbers,
    { rename, margin, region = regionOf(this.layout, margin) }: PassOptions,
    reduction?: Reduction,
  ): RowPass {
    const graph = graphs.get(kernel) ?? trace(kernel);
    graphs.set(kernel, graph);
    const field = (name: string): number => this.padded(rename?.[name] ?? name).byteOffset / BYTES;
    this.#check(graph, field, region, numbers);

    // The first two slots take the lanes of a reduction.
    const scalars: (string | number)[] = [0, 0];
    const { row } = this.sweep();
    const code = compile(graph, {
      pages: this.#memory.buffer.byteLength / PAGE,
      cell: (name, dx, dy) => field(name) + dx + dy * row,
      slot: (content) => scalars.push(content) - 1,
    }, reduction);
    if (scalars.length > SLOTS) throw new KernelError(`A kernel holds at most ${SLOTS} scalars.`);
    const run = this.#instantiate(code);

    const slots = new Float64Array(this.#memory.buffer, 0, scalars.length);
    return (from, to) => {
      for (let k = 0; k < scalars.length; k++) {
        const content = scalars[k];
        slots[k] = typeof content === "number" ? content : numbers[content];
      }
      run(from * BYTES, to * BYTES);
      return reduction ? combine(reduction, slots[0], slots[1]) : 0;
    };
  }

  #instantiate(code: Uint8Array<ArrayBuffer>): Run {
    const imports = { Math: Math as unknown as WebAssembly.ModuleImports };
    return withWebAssembly(() => {
      const module = new WebAssembly.Module(code);
      const host = { memory: this.#memory };
      return new WebAssembly.Instance(module, { ...imports, host }).exports.run as Run;
    });
  }

  /** Refuses what would give another result here than in a plain loop. */
  #check(
    graph: Graph,
    field: (name: string) => number,
    region: Region,
    numbers: Numbers,
  ): void {
    const { ghosts, cells } = this.layout;
    for (const node of graph.ordered()) {
      const { name } = node;
      if (node.kind === "number" && typeof numbers[name] !== "number") {
        throw new KernelError(`A kernel reads the number "${name}", which it was not given.`);
      }
      if (node.kind !== "load") continue;
      const output = [...graph.outputs.keys()].find((other) => field(other) === field(name));
      if (output !== undefined && (output !== name || node.dx !== 0 || node.dy !== 0)) {
        throw new KernelError(
          `A kernel writes "${output}", so it may read that field only as ${output}[i]. ` +
            "Write to another field.",
        );
      }
      const reach = Math.max(...region.flatMap(([from, to], axis) => {
        const offset = axis === 0 ? node.dx : node.dy;
        return [-from - offset, to + offset - cells[axis]];
      }));
      if (reach > ghosts) {
        throw new KernelError(
          `A kernel reads "${name}" ${reach} cells past the edge, and the run has ${ghosts} ` +
            `ghost cells. Declare { ghosts: ${reach} }.`,
        );
      }
    }
  }
}

export const simd: Device = { backend: "simd", allocate: (layout) => new SimdMemory(layout) };
