import {
  type Extension,
  type Kernel,
  type Layout,
  type Memory,
  type Numbers,
  type Pass,
  type PassOptions,
  type Reduction,
  type Region,
  regionOf,
  rowOf,
} from "../core/backend.ts";
import { axisOf, inwardOf, type Side } from "../core/boundary.ts";
import { knownField } from "./kernel.ts";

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

type Views = { readonly padded: Float64Array; readonly values: Float64Array };

/** What the backends on the processor share: their fields are `Float64Array`s. */
export abstract class HostMemory implements Memory {
  readonly onHost = true;
  readonly batch = 1;
  readonly #fields = new Map<string, Views>();

  constructor(readonly layout: Layout, newField: (position: number) => Float64Array) {
    const { first, length, rows, row } = this.sweep();
    layout.names.forEach((name, position) => {
      const padded = newField(position);
      const values = padded.subarray(first, first + (rows - 1) * row + length);
      this.#fields.set(name, { padded, values });
    });
  }

  /**
   * A reduction takes the even and the odd cells of a row apart, as two SIMD lanes do, combines the
   * two, and then combines the rows in order. So no backend and no number of threads changes it.
   */
  protected abstract pass(
    kernel: Kernel,
    numbers: Numbers,
    options: PassOptions,
    reduction?: Reduction,
  ): () => number;

  bind(kernel: Kernel, numbers: Numbers, options: PassOptions = {}): Pass {
    return this.pass(kernel, numbers, options);
  }

  reduce(
    reduction: Reduction,
    kernel: Kernel,
    numbers: Numbers,
    options: PassOptions = {},
  ): () => number {
    return this.pass(kernel, numbers, options, reduction);
  }

  gather(...reduction: Parameters<Memory["reduce"]>): () => Promise<number> {
    const reduce = this.reduce(...reduction);
    return () => Promise.resolve(reduce());
  }

  extend(name: string, sides: Readonly<Partial<Record<Side, Extension>>>, layers = Infinity): Pass {
    const field = this.padded(name);
    const { cells, ghosts } = this.layout;
    const row = rowOf(this.layout);
    // Each layer of ghosts is a line of cells that is copied from another.
    const lines = Object.entries(sides).flatMap(([key, extension]) => {
      const axis = axisOf(key as Side);
      const count = cells[axis];
      const [across, along] = axis === 0 ? [1, row] : [row, 1];
      const length = cells.length > 1 ? cells[1 - axis] + 2 * ghosts : 1;
      const offsetOf = (index: number): number => {
        return across * (ghosts + (inwardOf(key as Side) > 0 ? index : count - 1 - index));
      };
      return Array.from({ length: Math.min(ghosts, layers) }, (_, layer) => {
        const source = { even: layer, odd: layer, edge: 0, periodic: count - 1 - layer }[extension];
        const sign = extension === "odd" ? -1 : 1;
        return { to: offsetOf(-1 - layer), from: offsetOf(source), sign, along, length };
      });
    });
    return () => {
      for (const { to, from, sign, along, length } of lines) {
        for (let k = 0; k < length * along; k += along) field[to + k] = sign * field[from + k];
      }
    };
  }

  protected sweep(region: Region = regionOf(this.layout)): Sweep {
    const { ghosts } = this.layout;
    const [[from, to], [south, north] = [0, 1]] = region;
    const row = region.length > 1 ? rowOf(this.layout) : 0;
    const first = (south + ghosts) * row + from + ghosts;
    return { first, length: to - from, rows: north - south, row };
  }

  values(name: string): Float64Array {
    return this.#field(name).values;
  }

  padded(name: string): Float64Array {
    return this.#field(name).padded;
  }

  read(name: string, region?: Region): Promise<Float64Array> {
    const field = this.padded(name);
    if (!region) return Promise.resolve(field.slice());
    const { first, length, rows, row } = this.sweep(region);
    const copy = new Float64Array(rows * length);
    for (let y = 0; y < rows; y++) {
      copy.set(field.subarray(first + y * row, first + y * row + length), y * length);
    }
    return Promise.resolve(copy);
  }

  write(name: string, values: Float64Array, region?: Region): void {
    const field = this.padded(name);
    if (!region) return field.set(values);
    const { first, length, rows, row } = this.sweep(region);
    for (let y = 0; y < rows; y++) {
      field.set(values.subarray(y * length, (y + 1) * length), first + y * row);
    }
  }

  #field(name: string): Views {
    return this.#fields.get(name) ?? this.#fields.get(knownField(this.layout, name))!;
  }
}
