import { ENDS } from "../../../core/boundary.ts";
import { fillGhosts, type Parity } from "../../../numerics/ghosts.ts";
import type { Flume } from "./flume.ts";

/** The ghost cells of the flume. */
export interface Ends {
  /** Fills those of one field by the kind of each end alone. */
  extend(name: string, parity?: Parity): void;
  /** Fills those of h, u and G, with the water that stands beyond an inflow at time t. */
  fill(t: number): void;
  /** Sets a field beyond each inflow. */
  beyondInflows(name: string, value: number): void;
}

export function ends({ memory, problem: { boundaries } }: Flume): Ends {
  const { ghosts, cells: [cells] } = memory.layout;
  const inflows = ENDS.flatMap((side) => {
    const inflow = boundaries[side];
    const from = side === "left" ? 0 : ghosts + cells;
    return inflow.type === "inflow" ? [{ inflow, from, to: from + ghosts }] : [];
  });
  const [h, u, G] = ["h", "u", "G"].map((name) => memory.padded(name));

  const extend: Ends["extend"] = (name, parity = 1) => {
    fillGhosts(memory.padded(name), ghosts, "left", boundaries.left.type, parity);
    fillGhosts(memory.padded(name), ghosts, "right", boundaries.right.type, parity);
  };

  return {
    extend,
    fill(t) {
      extend("h");
      extend("u", -1);
      extend("G", -1);
      for (const { inflow, from, to } of inflows) {
        h.fill(inflow.h(t, h[from]), from, to);
        u.fill(inflow.u(t, h[from], u[from]), from, to);
        G.fill(h[from] * u[from], from, to);
      }
    },
    beyondInflows(name, value) {
      for (const { from, to } of inflows) memory.padded(name).fill(value, from, to);
    },
  };
}
