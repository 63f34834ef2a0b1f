/** The values of h, η, G and u at the edges of the cells. */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { fused, type Part } from "../../../kernels/fused.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { sequence } from "../../../numerics/passes.ts";
import { minmodSlope } from "../../../numerics/reconstructions.ts";
import { surface } from "../../kernels.ts";
import { steepDepths, steepVelocities } from "../shared/steep-bed.ts";
import { BESIDE_FACES, type Context, RECONSTRUCTED } from "./context.ts";

/** A cell needs no limiter if both its faces are dispersive and the depth changes by under 10%. */
const smoothness = kernel((i: number, { h, phi, smooth }: Fields): void => {
  const change = Math.max(Math.abs(h[i + 1] - h[i]), Math.abs(h[i - 1] - h[i]));
  smooth[i] = change < 0.1 * h[i] ? phi[i - 1] * phi[i] : 0;
});

/**
 * The reconstructions whose edge values may lie outside the range of the means, and so below the
 * bed.
 */
const UNBOUNDED = ["centred", "parabolic", "weno3", "weno5"];

const limitAtShore = kernel((i: number, { h, q, west, east }: Fields, { hDisp }: Numbers): void => {
  const shallowest = Math.min(h[i - 1], h[i], h[i + 1]);
  const isOffshore = shallowest > hDisp && Math.max(h[i - 1], h[i], h[i + 1]) < 2 * shallowest;
  const change = minmodSlope(q[i] - q[i - 1], q[i + 1] - q[i], 1);
  west[i] = isOffshore ? west[i] : q[i] - change / 2;
  east[i] = isOffshore ? east[i] : q[i] + change / 2;
}, () => [minmodSlope]);

export function reconstruction({ bind, memory, pieces, problem: { bed } }: Context): Pass {
  const { ghosts } = memory.layout;
  const { edges, name, reach } = pieces.reconstruction;
  const kernels = UNBOUNDED.includes(name?.id ?? "") ? [edges, limitAtShore] : [edges];
  const findEdges = RECONSTRUCTED.flatMap((q) => {
    return kernels.map((one): Part => [one, { q, west: `${q}West`, east: `${q}East` }]);
  });
  const isUneven = bed.some((b) => b !== bed[0]);
  const corrections: Part[] = reach > 0 && isUneven ? [[steepDepths], [steepVelocities]] : [];
  return sequence(
    bind(surface, { margin: [ghosts, ghosts] }),
    bind(smoothness, BESIDE_FACES),
    bind(fused(...findEdges, ...corrections), BESIDE_FACES),
  );
}
