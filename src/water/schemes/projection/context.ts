/** What the parts of the projection scheme share, in 1D and in 2D. */
import { type Kernel, type Pass, type PassOptions, rowOf } from "../../../core/backend.ts";
import type { Conditions, Water } from "../../../core/conditions.ts";
import { axesOf, sizeOf } from "../../../core/grid.ts";
import type { Workspace } from "../../../core/scheme.ts";
import { THRESHOLDS } from "../../../core/water.ts";
import type { NumericalFlux } from "../../../numerics/fluxes.ts";
import type { ProjectionStepping } from "../../../numerics/projection/solver.ts";
import type { Reconstruction } from "../../../numerics/reconstructions.ts";
import { along, type Structure } from "../../models/projected/structure.ts";

export type Pieces = { readonly reconstruction: Reconstruction; readonly flux: NumericalFlux };

export interface Options extends ProjectionStepping {
  /**
   * What the projection solves for. `compact` is the velocity, on three points in place of five.
   */
  readonly form: "velocity" | "pressure" | "compact";
  /** The weight θ of the constraint at a time, from 0 for shallow water to 1. */
  coupling?(t: number): Float64Array;
  /** The sizes of |Cu|, in m/s, between which θ rises from 0 to 1. */
  readonly adaptive?: { readonly from: number; readonly to: number };
}

/** The fields of one layer. */
export interface Layer {
  /** Its velocity along each axis. */
  readonly velocity: readonly string[];
  /** What else its flow carries. */
  readonly carried: readonly string[];
  /** The rate of the depth, were all the water to move as this layer does. */
  readonly hRate: string;
}

export function layersOf(structure: Structure, dimensions: number): Layer[] {
  return structure.layers.map((u, layer) => {
    const own = structure.constraint.filter((row) => row.layer === layer && !structure.resting);
    return {
      velocity: Array.from({ length: dimensions }, (_, axis) => along(u, axis)),
      carried: [...structure.sheared ? ["shear"] : [], ...own.map(({ name }) => name)],
      hRate: `h${layer + 1}Rate`,
    };
  });
}

export type Rename = Readonly<Record<string, string>>;

export interface Context extends Workspace<Pieces, Conditions & Water> {
  readonly structure: Structure;
  readonly options: Options;
  readonly layers: readonly Layer[];
  /** The numbers of the axes: 0, and in 2D 1. */
  readonly axes: readonly number[];
  /** Where each cell lies in `memory.values()`. */
  readonly places: Int32Array;
  /** What the kernels read. `dt` is the time by which the stage advances, and `half` 1 or 0. */
  readonly scalars: Record<"g" | "hDry" | "dx" | "dy" | "dt" | "half", number>;
  bind(kernel: Kernel, rename?: Rename, margin?: PassOptions["margin"]): Pass;
}

export function contextOf(
  workspace: Workspace<Pieces, Conditions & Water>,
  structure: Structure,
  options: Options,
  g: number,
): Context {
  const { memory, problem: { dry, grid } } = workspace;
  const axes = [...axesOf(grid).keys()];
  const gap = rowOf(memory.layout) - grid.x.length;
  const { dx, dy = Infinity } = grid;
  const scalars = { g, hDry: THRESHOLDS.empty * dry, dx, dy, dt: 0, half: 0 };
  return {
    ...workspace,
    structure,
    options,
    axes,
    scalars,
    layers: layersOf(structure, axes.length),
    places: new Int32Array(sizeOf(grid)).map((_, j) => j + gap * Math.floor(j / grid.x.length)),
    bind: (kernel, rename, margin) => memory.bind(kernel, scalars, { rename, margin }),
  };
}
