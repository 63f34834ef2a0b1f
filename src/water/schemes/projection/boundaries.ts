/**
 * The boundary conditions of the projection scheme: the shared ghost cells, and what each side
 * imposes on the projection. See Parisot (2024), §2.3.1.2.
 */
import type { Pass } from "../../../core/backend.ts";
import {
  axisOf,
  beside,
  inwardOf,
  type OpenBoundary,
  type Side,
  sidesOf,
} from "../../../core/boundary.ts";
import { axesOf } from "../../../core/grid.ts";
import { sequence } from "../../../numerics/passes.ts";
import { boundaryConditions } from "../../boundaries/conditions.ts";
import { isOpen } from "../../boundaries/ghost-cells.ts";
import { bankLevel } from "../../boundaries/open-side.ts";
import type { Context } from "./context.ts";
import { meanVelocity } from "./predictor.ts";

export interface Sides {
  /** Fills the ghost cells of the depth and of all that moves, at time t. */
  fill(t: number): void;
  /** The velocity ů through a side, unless the side imposes a pressure. */
  imposed(t: number, side: Side, cell: number, velocity: string): number | undefined;
  /** Adds the pressures that are imposed to the rates of the momenta. */
  addPressures(t: number): void;
}

function ghostCells(run: Context): Sides["fill"] {
  const { axes, layers, problem, structure } = run;
  const carried = layers.flatMap((layer) => layer.carried);
  const needsMean = layers.length > 1 &&
    sidesOf(problem.grid).some((side) => isOpen(problem, side));
  const findMean: Pass = needsMean ? meanVelocity(run) : sequence();
  const { fill } = boundaryConditions(run, {
    flows: needsMean ? [{ velocity: ["u", "v"].slice(0, axes.length) }, ...layers] : layers,
    scalars: carried.filter((name) => name !== "shear"),
    vectors: structure.sheared ? [["shear"]] : [],
    slips: true,
  });
  return (t) => {
    findMean();
    fill(t);
  };
}

export function sides(run: Context): Sides {
  const { memory, layers, places, structure, problem: { bed, boundaries, grid } } = run;
  const [h, b] = [memory.values("h"), memory.values("b")];
  const isBank = (open: OpenBoundary, cell: number): boolean => bed[cell] > bankLevel(open, grid);
  const pressed = sidesOf(grid).flatMap((side) => {
    const open = boundaries[side]!;
    if (open.type !== "open" || !open.pressure) return [];
    const cells = beside(Float64Array.from(places.keys()), grid, side);
    return { side, pressure: open.pressure, cells: cells.filter((cell) => !isBank(open, cell)) };
  });

  return {
    fill: ghostCells(run),
    imposed(t, side, cell, velocity) {
      const open = boundaries[side]!;
      if (open.type !== "open" || isBank(open, cell)) return 0;
      if (open.pressure) return undefined;
      if (structure.sheared && velocity === "shear") return 0;
      const [place, inward, imposed] = [places[cell], inwardOf(side), open.imposed(t)];
      const inflowOf = (name: string): number => inward * memory.values(name)[place];
      const sum = layers.reduce((sum, layer) => sum + inflowOf(layer.velocity[axisOf(side)]), 0);
      // None of the laws that this scheme takes looks at the state at t = 0.
      const depth = open.depth(h[place], sum / layers.length, b[place], imposed, 0, 0);
      return inward * open.velocity(depth, inflowOf(velocity), imposed, 0, 0);
    },
    addPressures(t) {
      for (const { side, pressure, cells } of pressed) {
        const gradient = inwardOf(side) * pressure(t) / axesOf(grid)[axisOf(side)].dx;
        for (const { velocity } of layers) {
          const rate = memory.values(`${velocity[axisOf(side)]}Rate`);
          for (const cell of cells) rate[places[cell]] += gradient * h[places[cell]];
        }
      }
    },
  };
}
