import type { Kernel, Layout, Memory, Numbers, Pass, PassOptions } from "../core/backend.ts";
import { suggestion } from "../core/text.ts";
import { KernelError } from "./kernel.ts";

/** The cells of a pass: `rows` rows of `length`, `row` apart, from `first` in a padded field. */
export interface Sweep {
  readonly first: number;
  readonly length: number;
  readonly rows: number;
  readonly row: number;
}

/** The number of values in a field, its ghost cells included. */
export function paddedLength({ cells, ghosts }: Layout): number {
  return cells.reduce((length, count) => length * (count + 2 * ghosts), 1);
}

/** What the backends on the processor share: their fields are `Float64Array`s. */
export abstract class HostMemory implements Memory {
  readonly #fields = new Map<string, { padded: Float64Array; values: Float64Array }>();
  readonly #interior: Sweep;

  constructor(readonly layout: Layout, newField: (position: number) => Float64Array) {
    const { first, length, rows, row } = this.#interior = this.sweep();
    layout.names.forEach((name, position) => {
      const padded = newField(position);
      const values = padded.subarray(first, first + (rows - 1) * row + length);
      this.#fields.set(name, { padded, values });
    });
  }

  abstract bind(kernel: Kernel, numbers: Numbers, options?: PassOptions): Pass;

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

  sum(name: string): number {
    const { length, rows, row } = this.#interior;
    const values = this.values(name);
    let total = 0;
    for (let y = 0; y < rows; y++) total += sumOf(values, y * row, y * row + length);
    return total;
  }

  max(name: string): number {
    return this.#extreme(name, 1);
  }

  min(name: string): number {
    return this.#extreme(name, -1);
  }

  #extreme(name: string, sign: number): number {
    const { length, rows, row } = this.#interior;
    const values = this.values(name);
    let best = -Infinity;
    for (let y = 0; y < rows; y++) {
      for (let i = y * row, end = i + length; i < end; i++) {
        // The branch is seldom taken, and so costs less than Math.max. A NaN is kept.
        if (!(sign * values[i] <= best)) best = Math.max(best, sign * values[i]);
      }
    }
    return sign * best;
  }

  #unknown(name: string): never {
    throw new KernelError(`The run has no field "${name}". ${suggestion(name, this.layout.names)}`);
  }
}

/** Four chains of additions hide their latency. */
function sumOf(values: Float64Array, from: number, to: number): number {
  let [a, b, c, d] = [0, 0, 0, 0];
  let i = from;
  for (; i + 3 < to; i += 4) {
    a += values[i];
    b += values[i + 1];
    c += values[i + 2];
    d += values[i + 3];
  }
  for (; i < to; i++) a += values[i];
  return (a + b) + (c + d);
}
