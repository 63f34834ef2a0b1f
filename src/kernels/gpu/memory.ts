/**
 * The backend that hands kernels to gpu.js. Fields stay on the device, in single precision. A pass
 * makes a new copy of each field that it writes, and only joins a queue, so stages stay
 * synchronous.
 */
import {
  type Device,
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
} from "../../core/backend.ts";
import { axisOf, inwardOf, type Side, SIDES } from "../../core/boundary.ts";
import { messageOf, RunError } from "../../core/errors.ts";
import { clamp } from "../../core/numbers.ts";
import { type Fitted, fitted } from "../fit.ts";
import { combine, NEUTRAL } from "../host-memory.ts";
import { KernelError, knownField } from "../kernel.ts";
import { type Graphics, graphics, type Handle } from "./library.ts";
import { extended, FILLED, pasted, rowTotals, valueSource } from "./sources.ts";
import { type GpuPart, split, TEMPORARY } from "./split.ts";

/** The number that stands for infinity, which a device need not have. */
const LARGEST = 3e38;
const RESULT = `${TEMPORARY}result`;

class GpuMemory implements Memory {
  readonly onHost = false;
  readonly batch = 16;
  readonly #fields = new Map<string, Handle>();
  /** The size of a padded field along each axis. */
  readonly #size: number[];
  #queue: Promise<unknown> = Promise.resolve();

  constructor(readonly layout: Layout, readonly graphics: Graphics) {
    this.#size = layout.cells.map((count) => count + 2 * layout.ghosts);
  }

  /** Resolves when all that is in the queue has finished or failed. */
  get idle(): Promise<unknown> {
    return this.#queue.catch(() => {});
  }

  bind(kernel: Kernel, numbers: Numbers, options: PassOptions = {}): Pass {
    const fit = fitted(kernel, numbers, options, this.layout);
    const compute = this.#computation(fit, [...fit.graph.outputs]);
    return () => {
      const now = { ...numbers };
      this.#enqueue(() => compute(now));
    };
  }

  gather(
    reduction: Reduction,
    kernel: Kernel,
    numbers: Numbers,
    options: PassOptions = {},
  ): () => Promise<number> {
    const fit = fitted(kernel, numbers, options, this.layout);
    const neutral = clamp(NEUTRAL[reduction], -LARGEST, LARGEST);
    const values: GpuPart[] = [...fit.graph.outputs, [RESULT, fit.graph.result ?? 0]];
    const compute = this.#computation(fit, values, neutral);
    const [columns, rows] = this.#size;
    const byRow = rows && this.graphics.program(rowTotals(reduction, columns), [rows]);
    return async () => {
      const now = { ...numbers };
      const [totals] = await this.#fetch(async () => {
        await compute(now);
        if (byRow) this.#replace(RESULT, await byRow(this.#fields.get(RESULT), neutral));
        return this.#fields.get(RESULT)!;
      });
      let total = neutral;
      for (const value of totals) total = combine(reduction, total, value);
      return total;
    };
  }

  extend(name: string, sides: Readonly<Partial<Record<Side, Extension>>>): Pass {
    const { cells, ghosts } = this.layout;
    const rules = SIDES.flatMap((side) => {
      const count = cells[axisOf(side)];
      const inward = inwardOf(side);
      const edge = inward > 0 ? ghosts : ghosts + count - 1;
      const [even, odd] = [1, -1].map((sign) => [sign, -1, 2 * edge - inward]);
      const kinds = { even, odd, edge: [1, 0, edge], periodic: [1, 1, inward * count] };
      return sides[side] ? kinds[sides[side]] : [1, 1, 0];
    });
    const program = this.graphics.program(extended(cells.length), this.#size);
    return this.#rewriting(
      name,
      regionOf(this.layout),
      (...inputs) => program(...inputs, ...rules),
    );
  }

  async read(name: string, region = this.#everything): Promise<Float64Array> {
    knownField(this.layout, name);
    const [x0, x1, y0, y1] = this.#block(region);
    const rows = await this.#fetch(() => this.#field(name));
    const copy = new Float64Array((x1 - x0) * (y1 - y0));
    rows.slice(y0, y1).forEach((row, y) => copy.set(row.subarray(x0, x1), y * (x1 - x0)));
    return copy;
  }

  write(name: string, values: Float64Array, region = this.#everything): void {
    const size = region.map(([from, to]) => to - from);
    const upload = this.graphics.upload(Float32Array.from(values), size);
    // A program is compiled for the size of what it is first given.
    const program = this.graphics.program(`${pasted(size.length)} // ${size}`, this.#size);
    this.#rewriting(name, region, (...inputs) => program(...inputs, upload))();
  }

  reduce(): never {
    throw new KernelError(
      "On the gpu backend a reduction cannot be had at once. Use simd or plain.",
    );
  }

  values(name: string): never {
    throw new KernelError(
      `On the gpu backend the field "${name}" is on the device, and has no array. Change it with ` +
        "a kernel, by apply(); or use simd or plain.",
    );
  }

  padded(name: string): never {
    this.values(name);
  }

  get #everything(): Region {
    const { ghosts } = this.layout;
    return regionOf(this.layout, [ghosts, ghosts]);
  }

  /** A region as the programs take it: x0, x1, y0 and y1 in the padded field. */
  #block(region: Region): number[] {
    const [x0, x1, y0 = 0, y1 = 1] = region.flat().map((index) => index + this.layout.ghosts);
    return [x0, x1, y0, y1];
  }

  /** Computes some values, all from the fields as they were, and only then replaces those. */
  #computation(
    { region, field }: Fitted,
    values: readonly GpuPart[],
    outside = 0,
  ): (numbers: Numbers) => Promise<void> {
    const block = this.#block(region);
    const parts = split(values).map(([name, value]) => {
      const isTemporary = name.startsWith(TEMPORARY);
      const source = valueSource(value, this.#size.length, !isTemporary);
      return {
        ...source,
        name,
        isTemporary,
        program: this.graphics.program(source.text, this.#size),
      };
    });
    const handleOf = (name: string): Promise<Handle> => {
      return this.#field(name.startsWith(TEMPORARY) ? name : field(name));
    };
    return async (numbers) => {
      const written: [string, Handle][] = [];
      for (const { name, isTemporary, program, fields, scalars } of parts) {
        const inputs: unknown[] = [...block, isTemporary ? outside : await handleOf(name)];
        for (const one of fields) inputs.push(await handleOf(one));
        for (const one of scalars) {
          inputs.push(clamp(typeof one === "number" ? one : numbers[one], -LARGEST, LARGEST));
        }
        const handle = await program(...inputs);
        if (isTemporary) this.#replace(name, handle);
        else written.push([field(name), handle]);
      }
      for (const [name, handle] of written) this.#replace(name, handle);
    };
  }

  /** A pass that replaces a field by what a program makes of a block and of that field. */
  #rewriting(name: string, region: Region, run: (...inputs: unknown[]) => Promise<Handle>): Pass {
    knownField(this.layout, name);
    const block = this.#block(region);
    return () => {
      this.#enqueue(async () => this.#replace(name, await run(...block, await this.#field(name))));
    };
  }

  /** The handle of a field, which takes room on the device only when it is first used. */
  async #field(name: string): Promise<Handle> {
    if (!this.#fields.has(name)) {
      this.#fields.set(name, await this.graphics.program(FILLED, this.#size)(0));
    }
    return this.#fields.get(name)!;
  }

  #replace(name: string, handle: Handle): void {
    this.#fields.get(name)?.delete();
    this.#fields.set(name, handle);
  }

  /** Queues some work. After a failure nothing more runs, and the next read-back reports it. */
  #enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result;
    result.catch(() => {});
    return result;
  }

  /** The rows of a field. The queue goes on while they are on their way. */
  async #fetch(produce: () => Promise<Handle>): Promise<Float32Array[]> {
    try {
      const [copy] = await this.#enqueue(async () => [(await produce()).toArray()]);
      const values = await copy;
      return Array.isArray(values) ? values : [values];
    } catch (cause) {
      const message = `The gpu backend failed: ${messageOf(cause).split("\n")[0]}`;
      throw new RunError(`${message}. Use simd or plain.`, { cause });
    }
  }

  release(): void {
    for (const handle of this.#fields.values()) handle.delete();
  }
}

export async function gpu(): Promise<Device> {
  const device = await graphics();
  let memory: GpuMemory | undefined;
  return {
    backend: "gpu",
    api: device.api,
    allocate: (layout) => memory = new GpuMemory(layout, device),
    async stop() {
      await memory?.idle;
      memory?.release();
      await device.stop();
    },
  };
}
