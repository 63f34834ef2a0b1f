/** The ghost cells, and what each side imposes on the projection: Parisot (2024), §2.3.1.2. */
import { type Extension, type Pass, rowOf } from "../../../core/backend.ts";
import {
  axisOf,
  beside,
  type Inflow,
  inwardOf,
  type Side,
  sidesOf,
} from "../../../core/boundary.ts";
import { extension, sequence } from "../../../numerics/passes.ts";
import type { Context } from "./context.ts";

export interface Sides {
  /** Fills the ghosts of a field that is odd in a wall across one axis, or in none. */
  extend(name: string, oddAlong?: number): Pass;
  /** Fills those of the depth and of all that moves, with the water beyond an inflow at time t. */
  fill(t: number): void;
  /** The velocity ů through a side, unless the side imposes a pressure. */
  imposed(t: number, side: Side, cell: number, velocity: string): number | undefined;
  /** Adds the pressures that are imposed to the rates of the momenta. */
  press(t: number): void;
}

export function sides(run: Context): Sides {
  const { memory, layers, places, structure, problem: { bed, boundaries, grid } } = run;
  const { ghosts } = memory.layout;
  const row = rowOf(memory.layout);
  const origin = ghosts * (grid.y ? row + 1 : 1);
  const numbers = Float64Array.from(places.keys());
  const isBank = ({ banks }: Inflow, cell: number): boolean => !!grid.y && bed[cell] > banks;
  const inflows = sidesOf(grid).flatMap((side) => {
    const inflow = boundaries[side]!;
    if (inflow.type !== "inflow") return [];
    const cells = beside(numbers, grid, side).filter((cell) => !isBank(inflow, cell));
    return [{ inflow, cells, axis: axisOf(side), inward: inwardOf(side) }];
  });
  const [h, b] = [memory.values("h"), memory.values("b")];

  const extend: Sides["extend"] = (name, oddAlong) => {
    return extension(memory, grid, name, (side): Extension => {
      return axisOf(side) === oddAlong ? "odd" : "even";
    });
  };
  const mirror = sequence(
    extend("h"),
    ...layers.flatMap(({ velocity, carried }) => [
      ...velocity.map((name, axis) => extend(name, axis)),
      ...carried.map((name) => extend(name, name === "shear" ? 0 : undefined)),
    ]),
  );

  const depthBeyond = (inflow: Inflow, t: number, place: number, axis: number): number => {
    let mean = 0;
    for (const { velocity } of layers) mean += memory.values(velocity[axis])[place] / layers.length;
    return inflow.h(t, h[place], mean, b[place]);
  };
  const setBeyond = (name: string, place: number, outward: number, value: number): void => {
    const field = memory.padded(name);
    for (let n = 1; n <= ghosts; n++) field[origin + place + n * outward] = value;
  };

  return {
    extend,
    fill(t) {
      mirror();
      for (const { inflow, cells, axis, inward } of inflows) {
        const outward = -inward * (axis === 0 ? 1 : row);
        for (const cell of cells) {
          const place = places[cell];
          const depth = depthBeyond(inflow, t, place, axis);
          setBeyond("h", place, outward, depth);
          setBeyond("b", place, outward, b[place]);
          for (const { velocity, carried } of layers) {
            const across = inflow.u(t, depth, memory.values(velocity[axis])[place]);
            setBeyond(velocity[axis], place, outward, across);
            if (inflow.given.along) {
              setBeyond(velocity[1 - axis], place, outward, inflow.given.along(t));
            }
            // Water comes in with no vertical motion.
            for (const name of carried) {
              setBeyond(name, place, outward, inward * across > 0 ? 0 : memory.values(name)[place]);
            }
          }
        }
      }
    },
    imposed(t, side, cell, velocity) {
      const inflow = boundaries[side]!;
      if (inflow.type !== "inflow" || isBank(inflow, cell)) return 0;
      if (inflow.pressure) return undefined;
      const place = places[cell];
      if (structure.sheared && velocity === "shear") return 0;
      const depth = depthBeyond(inflow, t, place, axisOf(side));
      return inflow.u(t, depth, memory.values(velocity)[place]);
    },
    press(t) {
      for (const { inflow, cells, axis, inward } of inflows) {
        if (!inflow.pressure) continue;
        const gradient = inward * inflow.pressure(t) / (axis === 0 ? grid.dx : grid.dy!);
        for (const { velocity } of layers) {
          const rate = memory.values(`${velocity[axis]}Rate`);
          for (const cell of cells) rate[places[cell]] += gradient * h[places[cell]];
        }
      }
    },
  };
}
