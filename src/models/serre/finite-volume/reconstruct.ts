/** The values of h, η, G and u at the edges of the cells. */
import type { Fields, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { BESIDE_FACES, type Flume, RECONSTRUCTED } from "./flume.ts";

const surface = kernel((i: number, { h, b, eta }: Fields): void => {
  eta[i] = h[i] + b[i];
});

/** A cell needs no limiter if both its faces are dispersive and the depth changes by under 10%. */
const smoothness = kernel((i: number, { h, phi, smooth }: Fields): void => {
  const change = Math.max(Math.abs(h[i + 1] - h[i]), Math.abs(h[i - 1] - h[i]));
  smooth[i] = change < 0.1 * h[i] ? phi[i - 1] * phi[i] : 0;
});

export function reconstruction({ bind, memory, pieces }: Flume): Pass {
  const { ghosts } = memory.layout;
  const passes = [
    bind(surface, { margin: [ghosts, ghosts] }),
    bind(smoothness, BESIDE_FACES),
    ...RECONSTRUCTED.map((q) => {
      const rename = { q, west: `${q}West`, east: `${q}East` };
      return bind(pieces.reconstruction.edges, { ...BESIDE_FACES, rename });
    }),
  ];
  return () => {
    for (const pass of passes) pass();
  };
}
