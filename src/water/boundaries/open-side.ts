/**
 * The ghost cells of an inflow or an open end. They start as copies of the edge cell, and the
 * boundary's laws turn them into the water outside. In 2D, dry ground beside the channel is a bank,
 * and acts as a wall unless the case prescribes a level.
 */
import type { Fields, Kernel, Numbers } from "../../core/backend.ts";
import { axisOf, beside, inwardOf, type OpenBoundary, type Side } from "../../core/boundary.ts";
import { axesOf, type Grid } from "../../core/grid.ts";
import type { SourceTerm } from "../../core/term.ts";
import { fused, type Part } from "../../kernels/fused.ts";
import { kernel } from "../../kernels/kernel.ts";
import { sequence } from "../../numerics/passes.ts";
import { minmod3 } from "../../numerics/reconstructions.ts";
import type { WaterRun } from "../run.ts";
import { dragsOf, hasDrag } from "../terms/apply.ts";
import type { Flow } from "./fields.ts";
import { ghostLayers, stripOf } from "./ghost-cells.ts";

interface Options {
  readonly flows: readonly Flow[];
  readonly storesSurface?: boolean;
  readonly slips?: boolean;
}

/** The level above which the bed along a side is a bank. */
export function bankLevel({ prescribes, bedRange }: OpenBoundary, grid: Grid): number {
  return grid.y && !prescribes.includes("eta") ? bedRange[1] : Infinity;
}

function onBank(i: number, { b, startsDry }: Fields, { banks }: Numbers): number {
  return b[i] > banks ? startsDry[i] : 0;
}

/** `layer` counts the ghost cells outward from 1. */
function depthOutside({ depth: law }: OpenBoundary): Kernel {
  return kernel((i: number, fields: Fields, numbers: Numbers): void => {
    const { h, eta, b, across, surfaceRise: rise, h0, u0 } = fields;
    const { inward, layer } = numbers;
    const isBank = onBank(i, fields, numbers) > 0;
    const depth = isBank
      ? h[i]
      : law(h[i], inward * across[i], b[i] + rise[i] / 2, numbers, h0[i], u0[i]);
    eta[i] += depth - h[i] + layer * rise[i];
    h[i] = depth;
  }, () => [law, onBank]);
}

function velocityOutside({ velocity: law }: OpenBoundary): Kernel {
  return kernel((i: number, fields: Fields, numbers: Numbers): void => {
    const { h, across, h0, u0 } = fields;
    const { inward } = numbers;
    const isBank = onBank(i, fields, numbers) > 0;
    across[i] = isBank ? -across[i] : inward * law(h[i], inward * across[i], numbers, h0[i], u0[i]);
  }, () => [law, onBank]);
}

const tangentOutside = kernel((i: number, { across, q }: Fields, numbers: Numbers): void => {
  q[i] = numbers.inward * across[i] > 0 ? numbers.along : q[i];
});

const carriedOutside = kernel((i: number, { across, q }: Fields, { inward }: Numbers): void => {
  q[i] = inward * across[i] > 0 ? 0 : q[i];
});

const slopedBed = kernel((i: number, { b, surfaceRise }: Fields, { layer }: Numbers): void => {
  b[i] += layer * surfaceRise[i];
});

/**
 * How far the surface rises from the edge cell to the first ghost cell: as it does from the cell
 * within, but by no more than the friction slope (r + k|q|)u/g. With a level surface there, a river
 * would lose several percent of its discharge at the inflow. At an open end the slope of the bed is
 * a bound too, so that a river leaves at its normal depth.
 */
function riseAt(side: Side, { prescribes }: OpenBoundary, terms: readonly SourceTerm[]): Kernel {
  const [isAlongY, inward] = [axisOf(side) === 1, inwardOf(side)];
  const isFree = prescribes.length === 0;
  const { linear, quadratic } = dragsOf(terms);
  return kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const { h, b, across, surfaceRise } = fields;
    const { g, hDry, spacing } = numbers;
    const next = i + inward * (isAlongY ? row : 1);
    const within = (h[i] + b[i]) - (h[next] + b[next]);
    const depth = Math.max(h[i], hDry);
    const q = depth * Math.abs(across[i]);
    const rate = linear(depth, i, fields, numbers) + quadratic(depth, i, fields, numbers) * q;
    const lost = spacing * rate * inward * across[i] / g;
    const bound = isFree ? b[i] - b[next] : lost;
    surfaceRise[i] = onBank(i, fields, numbers) > 0 ? 0 : minmod3(within, lost, bound);
  }, () => [linear, quadratic, minmod3, onBank, isAlongY, inward, isFree]);
}

/** An open side has no targets, so their ghost cells are free to hold h₀ and u₀. */
const START = { h0: "etaTarget", u0: "tangentTarget" };

function writeStart({ memory, problem: { grid, initial } }: WaterRun, side: Side): void {
  const h0 = beside(initial.h, grid, side);
  const u0 = beside(initial[["u", "v"][axisOf(side)]], grid, side).map((u) => inwardOf(side) * u);
  for (let n = 0; n < ghostLayers(memory.layout); n++) {
    const layer = stripOf(memory.layout, side, -n - 1, -n);
    memory.write(START.h0, h0, layer);
    memory.write(START.u0, u0, layer);
  }
}

/** Gives the step that imposes the boundary at time t, once the ghost cells are extended. */
export function openSide(
  run: WaterRun,
  side: Side,
  boundary: OpenBoundary,
  { flows, storesSurface, slips }: Options,
): (t: number) => void {
  const { memory, problem: { grid, terms }, scalars } = run;
  writeStart(run, side);
  const [axis, { layout }, { prescribes }] = [axisOf(side), memory, boundary];
  const numbers = {
    ...scalars,
    ...boundary.imposed(0),
    inward: inwardOf(side),
    spacing: axesOf(grid)[axis].dx,
    banks: bankLevel(boundary, grid),
    layer: 0,
  };
  const mean = { across: flows[0].velocity[axis] };
  const setsTangent = slips ? prescribes.includes("along") : prescribes.length > 0;
  const slopesBed = hasDrag(terms) && !storesSurface;

  const velocities = flows.flatMap(({ velocity, carried = [] }): Part[] => {
    const [across, along] = [velocity[axis], velocity[1 - axis]];
    return [
      [velocityOutside(boundary), { across }],
      ...along && setsTangent ? [[tangentOutside, { across, q: along }] as const] : [],
      ...carried.map((q): Part => [carriedOutside, { across, q }]),
    ];
  });
  const impose = fused(
    [depthOutside(boundary), mean],
    ...velocities,
    ...slopesBed ? [[slopedBed] as const] : [],
  );
  const layers = Array.from({ length: ghostLayers(layout) }, (_, n) => {
    return memory.bind(impose, numbers, {
      region: stripOf(layout, side, -n - 1, -n),
      rename: START,
    });
  });
  const findRise = hasDrag(terms)
    ? sequence(
      ...slopesBed ? [memory.extend("b", { [side]: "edge" }, layers.length)] : [],
      memory.bind(riseAt(side, boundary, terms), numbers, {
        region: stripOf(layout, side, 0, 1),
        rename: mean,
      }),
      memory.extend("surfaceRise", { [side]: "edge" }, layers.length),
    )
    : undefined;

  return (t) => {
    Object.assign(numbers, boundary.imposed(t));
    findRise?.();
    for (let n = 0; n < layers.length; n++) {
      numbers.layer = n + 1;
      layers[n]();
    }
  };
}
