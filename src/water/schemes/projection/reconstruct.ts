/** The values of h, η and every velocity at the edges of the cells. */
import type { Fields, Numbers } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { sequence } from "../../../numerics/passes.ts";
import { surface } from "../../kernels.ts";
import { steepDepths, steepVelocities } from "../shared/steep-bed.ts";
import type { Context, Layer } from "./context.ts";

/**
 * The midpoint rule can drain a cell below empty. So where the depth halves from one cell to the
 * next, as at a shore, the scheme is of first order: no slopes, and no half step.
 */
const smoothness = kernel((i: number, { h, smooth }: Fields, { hDry }: Numbers): void => {
  const lowest = Math.min(h[i - 1], h[i], h[i + 1]);
  smooth[i] = lowest > hDry && 2 * lowest > Math.max(h[i - 1], h[i], h[i + 1]) ? 1 : 0;
});

const flatten = kernel((i: number, { q, smooth, west, east }: Fields): void => {
  west[i] = smooth[i] > 0 ? west[i] : q[i];
  east[i] = smooth[i] > 0 ? east[i] : q[i];
});

export function reconstructedOf(layers: readonly Layer[]): string[] {
  return ["h", "eta", ...layers.flatMap(({ velocity, carried }) => [...velocity, ...carried])];
}

/** The fields that hold a field's values at the two edges: itself, if it has no slopes. */
export function edgeFieldsOf({ pieces }: Context, name: string): [west: string, east: string] {
  return pieces.reconstruction.reach === 0 ? [name, name] : [`${name}West`, `${name}East`];
}

export function reconstruction(run: Context): (isFirstStage: boolean) => void {
  const { bind, memory: { layout: { ghosts } }, pieces, layers, problem } = run;
  const findSurface = bind(surface, {}, [ghosts, ghosts]);
  if (problem.grid.y) return findSurface;

  const findSmoothCells = bind(smoothness, {}, [1, 1]);
  const sloping = pieces.reconstruction.reach === 0 ? [] : reconstructedOf(layers);
  const findEdges = sequence(...sloping.flatMap((q) => {
    const [west, east] = edgeFieldsOf(run, q);
    const rename = { q, west, east };
    return [pieces.reconstruction.edges, flatten].map((cell) => bind(cell, rename, [1, 1]));
  }));
  const correct = sloping.length === 0 ? sequence() : sequence(
    bind(steepDepths, { u: layers[0].velocity[0] }, [1, 1]),
    ...layers.map(({ velocity: [u] }) => {
      return bind(steepVelocities, { u, uWest: `${u}West`, uEast: `${u}East` }, [1, 1]);
    }),
  );
  return (isFirstStage) => {
    findSurface();
    if (isFirstStage) findSmoothCells();
    findEdges();
    correct();
  };
}
