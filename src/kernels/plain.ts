/** The backend that runs a kernel as it is written, in a loop. */
import type { Device, Kernel, Layout, Numbers, Pass, PassOptions } from "../core/backend.ts";
import { HostMemory, paddedLength } from "./host-memory.ts";

class PlainMemory extends HostMemory {
  constructor(layout: Layout) {
    super(layout, () => new Float64Array(paddedLength(layout)));
  }

  bind(kernel: Kernel, numbers: Numbers, { rename, margin }: PassOptions = {}): Pass {
    const names = [
      ...this.layout.names.map((name) => [name, name]),
      ...Object.entries(rename ?? {}),
    ];
    const fields = Object.fromEntries(names.map(([alias, name]) => [alias, this.padded(name)]));
    const { first, length, rows, row } = this.sweep(margin);
    return () => {
      for (let y = 0; y < rows; y++) {
        for (let i = first + y * row, end = i + length; i < end; i++) {
          kernel(i, fields, numbers, row);
        }
      }
    };
  }
}

export const plain: Device = { backend: "plain", allocate: (layout) => new PlainMemory(layout) };
