import type {
  Kernel,
  Layout,
  Memory,
  Numbers,
  Pass,
  PassOptions,
  Reduction,
} from "../core/backend.ts";
import { suggestion } from "../core/text.ts";
import { KernelError } from "./kernel.ts";

/** The cells of a pass: `rows` rows of `length`, `row` apart, from `first` in a padded field. */
interface Sweep {
  readonly first: number;
  readonly length: number;
  readonly rows: number;
  readonly row: number;
}

export const NEUTRAL: Readonly<Record<Reduction, number>> = {
  sum: 0,
  max: -Infinity,
  min: Infinity,
};

export function combine(reduction: Reduction, total: number, value: number): number {
  if (reduction === "sum") return total + value;
  return (reduction === "max" ? value > total : value < total) ? value : total;
}

/**
 * Runs a kernel on the cells from one index of the padded fields up to another. A reduction takes
 * the even and the odd cells apart, as two SIMD lanes do, and then combines the two.
 */
export type RowPass = (from: number, to: number) => number;

/** The number of values in a field, its ghost cells included. */
export function paddedLength({ cells, ghosts }: Layout): number {
  return cells.reduce((length, count) => length * (count + 2 * ghosts), 1);
}

/** What the backends on the processor share: their fields are `Float64Array`s. */
export abstract class HostMemory implements Memory {
  readonly #fields = new Map<string, { padded: Float64Array; values: Float64Array }>();

  constructor(readonly layout: Layout, newField: (position: number) => Float64Array) {
    const { first, length, rows, row } = this.sweep();
    layout.names.forEach((name, position) => {
      const padded = newField(position);
      const values = padded.subarray(first, first + (rows - 1) * row + length);
      this.#fields.set(name, { padded, values });
    });
  }

  protected abstract rowPass(
    kernel: Kernel,
    numbers: Numbers,
    options: PassOptions,
    reduction?: Reduction,
  ): RowPass;

  bind(kernel: Kernel, numbers: Numbers, options: PassOptions = {}): Pass {
    const pass = this.rowPass(kernel, numbers, options);
    const { first, length, rows, row } = this.sweep(options.margin);
    return () => {
      for (let y = 0; y < rows; y++) pass(first + y * row, first + y * row + length);
    };
  }

  reduce(
    reduction: Reduction,
    kernel: Kernel,
    numbers: Numbers,
    options: PassOptions = {},
  ): () => number {
    const pass = this.rowPass(kernel, numbers, options, reduction);
    const { first, length, rows, row } = this.sweep(options.margin);
    return () => {
      let total = NEUTRAL[reduction];
      for (let y = 0; y < rows; y++) {
        total = combine(reduction, total, pass(first + y * row, first + y * row + length));
      }
      return total;
    };
  }

  protected sweep([before, after]: readonly [number, number] = [0, 0]): Sweep {
    const { cells: [columns, rows], ghosts } = this.layout;
    const row = columns + 2 * ghosts;
    const skipped = ghosts - before;
    const length = before + columns + after;
    if (rows === undefined) return { first: skipped, length, rows: 1, row };
    return { first: skipped * (row + 1), length, rows: before + rows + after, row };
  }

  values(name: string): Float64Array {
    return (this.#fields.get(name) ?? this.#unknown(name)).values;
  }

  padded(name: string): Float64Array {
    return (this.#fields.get(name) ?? this.#unknown(name)).padded;
  }

  read(name: string): Promise<Float64Array> {
    return Promise.resolve(this.padded(name).slice());
  }

  write(name: string, values: Float64Array): void {
    this.padded(name).set(values);
  }

  #unknown(name: string): never {
    throw new KernelError(`The run has no field "${name}". ${suggestion(name, this.layout.names)}`);
  }
}
