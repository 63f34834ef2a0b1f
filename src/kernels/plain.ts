/** The backend that runs a kernel as it is written, in a loop. */
import {
  type Device,
  type Fields,
  type Kernel,
  type Layout,
  type Numbers,
  paddedLength,
  type PassOptions,
  type Reduction,
  regionOf,
} from "../core/backend.ts";
import { RunError } from "../core/errors.ts";
import { partsOf } from "./fused.ts";
import { combine, HostMemory, NEUTRAL } from "./host-memory.ts";

function newField(layout: Layout): Float64Array {
  try {
    return new Float64Array(paddedLength(layout));
  } catch (cause) {
    const needed = (8 * paddedLength(layout) * layout.names.length / 1e9).toFixed(1);
    const message = `This grid needs ${needed} GB, which the machine has not. Use fewer cells.`;
    throw new RunError(message, { cause });
  }
}

class PlainMemory extends HostMemory {
  constructor(layout: Layout) {
    super(layout, () => newField(layout));
  }

  protected pass(
    kernel: Kernel,
    numbers: Numbers,
    { rename, margin, region = regionOf(this.layout, margin) }: PassOptions,
    reduction?: Reduction,
  ): () => number {
    const { first, length, rows, row } = this.sweep(region);
    const fieldsOf = (own: PassOptions["rename"] = {}): Fields => {
      const aliases = [...this.layout.names, ...Object.keys({ ...rename, ...own })];
      return Object.fromEntries(aliases.map((alias) => {
        const name = own[alias] ?? alias;
        return [alias, this.padded(rename?.[name] ?? name)];
      }));
    };
    if (!reduction) {
      // Here nothing is gained by fusing, so each part has a loop of its own.
      const parts = partsOf(kernel).map(([cell, own]) => ({ cell, fields: fieldsOf(own) }));
      return () => {
        for (const { cell, fields } of parts) {
          for (let y = 0, from = first; y < rows; y++, from += row) {
            for (let i = from; i < from + length; i++) cell(i, fields, numbers, row);
          }
        }
        return 0;
      };
    }
    const fields = fieldsOf();
    const lanes = new Float64Array(2);
    return () => {
      let total = NEUTRAL[reduction];
      for (let y = 0, from = first; y < rows; y++, from += row) {
        lanes.fill(NEUTRAL[reduction]);
        for (let i = from; i < from + length; i++) {
          const lane = (i - from) & 1;
          lanes[lane] = combine(reduction, lanes[lane], kernel(i, fields, numbers, row) ?? 0);
        }
        total = combine(reduction, total, combine(reduction, lanes[0], lanes[1]));
      }
      return total;
    };
  }
}

export const plain: Device = { backend: "plain", allocate: (layout) => new PlainMemory(layout) };
