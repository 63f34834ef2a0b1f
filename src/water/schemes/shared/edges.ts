/** The values of some fields at the edges of the cells, along one axis. */
import type { Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import type { Conditions } from "../../../core/conditions.ts";
import { InputError } from "../../../core/errors.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { KernelContext } from "../../../numerics/kernel-context.ts";
import { sequence } from "../../../numerics/passes.ts";
import { edgesAcross, type Reconstruction } from "../../../numerics/reconstructions.ts";
import { type Axis, X, Y } from "../../boundaries/ghost-cells.ts";

const SIDES = [["West", "East"], ["South", "North"]];

/** The fields that hold the edges of some others, on the given axes. */
export function edgeNames(names: readonly string[], axes: readonly Axis[] = [X]): string[] {
  return axes.flatMap((axis) => SIDES[axis].flatMap((side) => names.map((name) => name + side)));
}

/**
 * The renames that let a kernel written for x work along any axis: along y, `{ u: "v" }` maps uEast
 * to vNorth.
 */
export function edgesAlong(
  axis: Axis,
  names: Readonly<Record<string, string>>,
): Record<string, string> {
  return Object.fromEntries(
    Object.entries(names).flatMap(([alias, name]) => {
      return SIDES[X].map((side, n) => [alias + side, name + SIDES[axis][n]]);
    }),
  );
}

/** A cell needs no limiter if the depth changes by under 10% to each neighbour. */
function smoothness(isAcross: boolean): Kernel {
  return kernel((i: number, { h, smooth }: Fields, _: Numbers, row: number): void => {
    const step = isAcross ? row : 1;
    const change = Math.max(Math.abs(h[i + step] - h[i]), Math.abs(h[i - step] - h[i]));
    smooth[i] = change < 0.1 * h[i] ? 1 : 0;
  }, () => [isAcross]);
}

/**
 * A pass that finds the edge values of some fields. It covers `beyond` ghost cells too, and needs
 * the field `smooth`.
 */
export function edgesOf(
  { bind, pieces: { reconstruction } }: KernelContext<
    { reconstruction: Reconstruction },
    Conditions
  >,
  names: readonly string[],
  { axis = X, beyond = 1 }: { axis?: Axis; beyond?: number } = {},
): Pass {
  const edges = axis === X ? reconstruction.edges : edgesAcross(reconstruction);
  if (!edges) {
    const problemText =
      "a reconstruction of your own works along x alone. In 2D, take one of ours.";
    throw new InputError("the pipe", problemText);
  }
  const margin = [beyond, beyond] as const;
  return sequence(
    bind(smoothness(axis === Y), { margin }),
    ...names.map((q) => {
      const [west, east] = edgeNames([q], [axis]);
      return bind(edges, { margin, rename: { q, west, east } });
    }),
  );
}
