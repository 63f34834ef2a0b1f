/** What a backend offers a scheme: fields on a grid, and passes of kernels over them. */
import type { Side } from "./boundary.ts";

/** The arrays that a kernel reads and writes, by name. */
export type Fields = Readonly<Record<string, Float64Array>>;

/** The scalars that a kernel reads, by name. */
export type Numbers = Readonly<Record<string, number>>;

/**
 * The arithmetic of one cell. Its neighbours are `i - 1` and `i + 1`, and on a 2D grid
 * `i - row` and `i + row` too. A 1D grid is the same all along y, so there `row` is 0. It may
 * return a number, for a reduction.
 */
export type Kernel = (i: number, fields: Fields, numbers: Numbers, row: number) => number | void;

/** @internal How a reduction combines the cells. `max` and `min` ignore a NaN. */
export type Reduction = "sum" | "max" | "min";

/** @internal Runs one kernel over the grid. */
export type Pass = () => void;

/** The fields of a run, and the cells in each. */
export interface Layout {
  /** Cells along x, and along y on a 2D grid. */
  readonly cells: readonly number[];
  /** Ghost cells beyond each edge. */
  readonly ghosts: number;
  readonly names: readonly string[];
}

/** The distance between the rows of a field. */
export function rowOf({ cells, ghosts }: Layout): number {
  return cells[0] + 2 * ghosts;
}

/** The number of values in a field, its ghost cells included. */
export function paddedLength({ cells, ghosts }: Layout): number {
  return cells.reduce((length, count) => length * (count + 2 * ghosts), 1);
}

/**
 * A block of cells: along each axis the first, and one past the last. Ghosts begin below 0.
 * @internal
 */
export type Region = readonly (readonly [number, number])[];

/** The cells of the grid, with some ghost cells before and after them on each axis. */
export function regionOf({ cells }: Layout, [before, after]: Margin = [0, 0]): Region {
  return cells.map((count) => [0 - before, count + after]);
}

/** @internal */
type Margin = readonly [number, number];

/**
 * What ghost cells hold: a mirror image, one with its sign changed, the edge cell, or the far side.
 * @internal
 */
export type Extension = "even" | "odd" | "edge" | "periodic";

/** Which fields and which cells a pass of a kernel covers. */
export interface PassOptions {
  /** Gives a field to the kernel under another name: `{ q: "h" }`. */
  readonly rename?: Readonly<Record<string, string>>;
  /** How many ghost cells the pass covers too, before the first cell and after the last. */
  readonly margin?: Margin;
  /** The cells that the pass covers, where a margin cannot say it. */
  readonly region?: Region;
}

/**
 * One run's fields, held by a backend. A new field is zero. `reduce`, `values` and `padded` need
 * them `onHost`; a scheme that does without them can run on `gpu`.
 */
export interface Memory {
  /** @internal */
  readonly layout: Layout;
  /** @internal Whether the fields are in the processor's memory. */
  readonly onHost: boolean;
  /** @internal How many steps a scheme should take, at the most, between two read-backs. */
  readonly batch: number;
  /**
   * Prepares a pass of a kernel. Each pass reads `numbers` afresh, so they may change between
   * passes.
   */
  bind(kernel: Kernel, numbers: Numbers, options?: PassOptions): Pass;
  /** Prepares a pass that combines what the kernel returns, always in the same order. */
  reduce(
    reduction: Reduction,
    kernel: Kernel,
    numbers: Numbers,
    options?: PassOptions,
  ): () => number;
  /** Like `reduce`, but the result is a promise. The pass itself runs at the call. */
  gather(...reduction: Parameters<Memory["reduce"]>): () => Promise<number>;
  /**
   * Prepares a pass that fills the ghost cells of a field beyond some sides, corners included. It
   * may stop after so many `layers`.
   */
  extend(name: string, sides: Readonly<Partial<Record<Side, Extension>>>, layers?: number): Pass;
  /** The field itself, from its first cell to its last. */
  values(name: string): Float64Array;
  /** The field itself with its ghost cells, so that cell j of a 1D grid is at `ghosts + j`. */
  padded(name: string): Float64Array;
  /** A copy of a region as it is at the call, x fastest: by default, of all of `padded(name)`. */
  read(name: string, region?: Region): Promise<Float64Array>;
  /** Replaces the values in a region: by default, all of `padded(name)`. */
  write(name: string, values: Float64Array, region?: Region): void;
}

/** A backend that has started. */
export interface Device {
  readonly backend: Backend;
  readonly api?: GraphicsApi;
  allocate(layout: Layout): Memory;
  /** Frees what the garbage collector cannot, such as threads. */
  stop?(): void | Promise<void>;
}

/**
 * Where kernels run: compiled to WebAssembly SIMD, as they are written, or on a graphics device.
 */
export type Backend = "simd" | "plain" | "gpu";

/** @internal How the `gpu` backend reaches its device. */
export type GraphicsApi = "webgpu" | "webgl2";
