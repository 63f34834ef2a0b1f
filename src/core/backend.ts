/** The arrays that a kernel reads and writes, by name. */
export type Fields = Readonly<Record<string, Float64Array>>;

/** The scalars that a kernel reads, by name. */
export type Numbers = Readonly<Record<string, number>>;

/**
 * The arithmetic of one cell. Its neighbours are `i - 1` and `i + 1`, and on a 2D grid
 * `i - row` and `i + row` too. It may return a number, for a reduction.
 */
export type Kernel = (i: number, fields: Fields, numbers: Numbers, row: number) => number | void;

/** `max` and `min` pass over a NaN. */
export type Reduction = "sum" | "max" | "min";

/** Runs one kernel over the grid. */
export type Pass = () => void;

/** The fields of a run, and the cells in each. */
export interface Layout {
  /** Cells along x, and along y on a 2D grid. */
  readonly cells: readonly number[];
  /** Ghost cells beyond each edge. */
  readonly ghosts: number;
  readonly names: readonly string[];
}

export interface PassOptions {
  /** Gives a field to the kernel under another name: `{ q: "h" }`. */
  readonly rename?: Readonly<Record<string, string>>;
  /** How many ghost cells the pass covers too, before the first cell and after the last. */
  readonly margin?: readonly [number, number];
}

/** One run's fields, held by a backend. A new field is zero. */
export interface Memory {
  readonly layout: Layout;
  /** Readies a kernel. Each pass reads `numbers` afresh, so they may change between passes. */
  bind(kernel: Kernel, numbers: Numbers, options?: PassOptions): Pass;
  /** Likewise, for a pass that combines what the kernel returns, always in the same order. */
  reduce(
    reduction: Reduction,
    kernel: Kernel,
    numbers: Numbers,
    options?: PassOptions,
  ): () => number;
  /** The field itself, from its first cell to its last. */
  values(name: string): Float64Array;
  /** The field itself with its ghost cells, so that cell j of a 1D grid is at `ghosts + j`. */
  padded(name: string): Float64Array;
  /** A copy of `padded(name)` as it is at the call. */
  read(name: string): Promise<Float64Array>;
  /** Replaces `padded(name)`. */
  write(name: string, values: Float64Array): void;
}

/** A backend that has started. */
export interface Device {
  readonly backend: Backend;
  allocate(layout: Layout): Memory;
  /** Frees what the garbage collector cannot, such as threads. */
  stop?(): void;
}

/** Where kernels run: compiled to WebAssembly SIMD, or as they are written. */
export type Backend = "simd" | "plain";
