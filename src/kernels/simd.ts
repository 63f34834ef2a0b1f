/**
 * The backend that compiles a kernel to WebAssembly's f64x2, and may share its rows among threads.
 */
import {
  type Device,
  type Kernel,
  type Layout,
  type Numbers,
  paddedLength,
  type PassOptions,
  type Reduction,
} from "../core/backend.ts";
import { compile } from "./compile.ts";
import { fitted } from "./fit.ts";
import { combine, HostMemory, NEUTRAL } from "./host-memory.ts";
import { BackendError, KernelError } from "./kernel.ts";
import { rowsOf, type SharedPass } from "./shares.ts";
import type { Team } from "./team.ts";

const BYTES = Float64Array.BYTES_PER_ELEMENT;
const PAGE = 65536;
/** The 4 GiB that WebAssembly can address. */
const MOST_PAGES = 65536;
/** Room, at the start of the memory, for the scalars of the pass that is running. */
const SLOTS = 1024;
/** A pass over fewer cells is done before another thread could begin. */
const WORTH_SHARING = 4096;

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
    throw new BackendError(`WebAssembly cannot be used here (${cause}).`, { cause });
  }
}

class SimdMemory extends HostMemory {
  readonly #memory: WebAssembly.Memory;
  readonly #team?: Team;

  constructor(layout: Layout, team?: Team) {
    // A load's offset cannot be negative, so the first field leaves room for a reach backwards.
    // That room also takes the totals of the rows.
    const start = (position: number): number => {
      return (SLOTS + 8 + (position + 1) * spacing(layout)) * BYTES;
    };
    const initial = Math.ceil(start(layout.names.length) / PAGE);
    if (initial > MOST_PAGES) {
      const needed = (initial * PAGE / 1e9).toFixed(1);
      throw new BackendError(`This grid needs ${needed} GB, and WebAssembly has 4.3.`);
    }
    const size = { initial, maximum: initial, shared: team !== undefined };
    const memory = withWebAssembly(() => new WebAssembly.Memory(size));
    super(layout, (position) => {
      return new Float64Array(memory.buffer, start(position), paddedLength(layout));
    });
    this.#memory = memory;
    this.#team = team;
  }

  protected pass(
    kernel: Kernel,
    numbers: Numbers,
    options: PassOptions,
    reduction?: Reduction,
  ): () => number {
    const { graph, region, field } = fitted(kernel, numbers, options, this.layout);
    const { first, length, rows, row } = this.sweep(region);
    const memory = this.#memory;
    const scalars: (string | number)[] = [];
    const code = compile(graph, {
      pages: memory.buffer.byteLength / PAGE,
      shared: this.#team !== undefined,
      cell: (name, dx, dy) => this.padded(field(name)).byteOffset / BYTES + dx + dy * row,
      slot: (content) => scalars.push(content) - 1,
    }, reduction);
    if (scalars.length > SLOTS) throw new KernelError(`A kernel holds at most ${SLOTS} scalars.`);

    const run = withWebAssembly(() =>
      this.#runner({
        module: new WebAssembly.Module(code),
        memory,
        first: first * BYTES,
        length: length * BYTES,
        rows,
        row: row * BYTES,
        totals: SLOTS * BYTES,
      })
    );
    const slots = new Float64Array(memory.buffer, 0, scalars.length);
    const lanes = new Float64Array(memory.buffer, SLOTS * BYTES, 2 * rows);
    return () => {
      for (let k = 0; k < scalars.length; k++) {
        const content = scalars[k];
        slots[k] = typeof content === "number" ? content : numbers[content];
      }
      run();
      if (!reduction) return 0;
      let total = NEUTRAL[reduction];
      for (let y = 0; y < rows; y++) {
        total = combine(reduction, total, combine(reduction, lanes[2 * y], lanes[2 * y + 1]));
      }
      return total;
    };
  }

  #runner(job: SharedPass): () => void {
    const isLarge = job.rows * job.length >= WORTH_SHARING * BYTES;
    if (this.#team && isLarge) return this.#team.share(job);
    const run = rowsOf(job);
    return () => run(0, job.rows);
  }
}

export async function simd(threads = 1): Promise<Device> {
  const team = threads > 1 ? await (await import("./team.ts")).Team.of(threads) : undefined;
  return {
    backend: "simd",
    allocate: (layout) => new SimdMemory(layout, team),
    stop: () => team?.stop(),
  };
}
