/** The backend that runs a kernel as it is written, in a loop. */
import {
  type Device,
  type Kernel,
  type Layout,
  type Numbers,
  paddedLength,
  type PassOptions,
  type Reduction,
} from "../core/backend.ts";
import { combine, HostMemory, NEUTRAL, type RowPass } from "./host-memory.ts";

class PlainMemory extends HostMemory {
  constructor(layout: Layout) {
    super(layout, () => new Float64Array(paddedLength(layout)));
  }

  protected rowPass(
    kernel: Kernel,
    numbers: Numbers,
    { rename }: PassOptions,
    reduction?: Reduction,
  ): RowPass {
    const names = [
      ...this.layout.names.map((name) => [name, name]),
      ...Object.entries(rename ?? {}),
    ];
    const fields = Object.fromEntries(names.map(([alias, name]) => [alias, this.padded(name)]));
    const { row } = this.sweep();
    if (!reduction) {
      return (from, to) => {
        for (let i = from; i < to; i++) kernel(i, fields, numbers, row);
        return 0;
      };
    }
    const lanes = new Float64Array(2);
    return (from, to) => {
      lanes.fill(NEUTRAL[reduction]);
      for (let i = from; i < to; i++) {
        const lane = (i - from) & 1;
        lanes[lane] = combine(reduction, lanes[lane], kernel(i, fields, numbers, row) ?? 0);
      }
      return combine(reduction, lanes[0], lanes[1]);
    };
  }
}

export const plain: Device = { backend: "plain", allocate: (layout) => new PlainMemory(layout) };
