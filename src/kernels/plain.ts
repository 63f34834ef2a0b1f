/** The backend that runs a kernel as it is written, in a loop. */
import {
  type Device,
  type Kernel,
  type Layout,
  type Numbers,
  paddedLength,
  type PassOptions,
  type Reduction,
  regionOf,
} from "../core/backend.ts";
import { combine, HostMemory, NEUTRAL } from "./host-memory.ts";

class PlainMemory extends HostMemory {
  constructor(layout: Layout) {
    super(layout, () => new Float64Array(paddedLength(layout)));
  }

  protected pass(
    kernel: Kernel,
    numbers: Numbers,
    { rename, margin, region = regionOf(this.layout, margin) }: PassOptions,
    reduction?: Reduction,
  ): () => number {
    const names = [
      ...this.layout.names.map((name) => [name, name]),
      ...Object.entries(rename ?? {}),
    ];
    const fields = Object.fromEntries(names.map(([alias, name]) => [alias, this.padded(name)]));
    const { first, length, rows, row } = this.sweep(region);
    if (!reduction) {
      return () => {
        for (let y = 0, from = first; y < rows; y++, from += row) {
          for (let i = from; i < from + length; i++) kernel(i, fields, numbers, row);
        }
        return 0;
      };
    }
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
