/** What a frame shows of the flume. Integrals are per metre of width and per unit of density. */
import type { Fields, Kernel, Numbers } from "../../../core/backend.ts";
import type { Solver } from "../../../core/scheme.ts";
import { itself, kernel } from "../../../kernels/kernel.ts";
import type { Flume } from "./flume.ts";

/** Lower than any surface, and finite in single precision too. */
const NONE = -1e30;

const shown = kernel((i: number, { h, b, eta, work: depth }: Fields, { hDry }: Numbers): void => {
  depth[i] = h[i] > hDry ? h[i] : 0;
  eta[i] = depth[i] + b[i];
});

const momentum = kernel((i: number, { h, u }: Fields): number => {
  return h[i] * u[i];
});

/** The model's E, counted from still water, with half of each face's (α − 1)(g/3)φH²σ². */
const energy = kernel((i: number, fields: Fields, { g, alpha, dx }: Numbers): number => {
  const { h, u, G, b, phi } = fields;
  const eta = h[i] + b[i];
  const land = Math.max(b[i], 0);
  const west = phi[i - 1] * (h[i - 1] + h[i]) / 2 * (eta - (h[i - 1] + b[i - 1])) / dx;
  const east = phi[i] * (h[i] + h[i + 1]) / 2 * ((h[i + 1] + b[i + 1]) - eta) / dx;
  const improved = (alpha - 1) * g / 3 * (west * west + east * east) / 2;
  return (u[i] * G[i] + g * (eta * eta - land * land) + improved) / 2;
});

const crest = kernel((i: number, { h, b }: Fields, { hDry }: Numbers): number => {
  return h[i] > hDry ? h[i] + b[i] : NONE;
}, () => [NONE]);

const trough = kernel((i: number, { h, b }: Fields, { hDry }: Numbers): number => {
  return h[i] > hDry ? -(h[i] + b[i]) : NONE;
}, () => [NONE]);

const speed = kernel((i: number, { u }: Fields): number => {
  return Math.abs(u[i]);
});

const shoreline = kernel((i: number, { h, b }: Fields, { hShore }: Numbers): number => {
  const isShore = h[i] > hShore && Math.min(h[i - 1], h[i + 1]) <= hShore;
  return isShore ? h[i] + b[i] : NONE;
}, () => [NONE]);

/** Both need the ghost cells to be filled. */
export interface Observer {
  /** Keeps the highest shoreline so far in the state record. */
  trackRunup(): void;
  observe: Solver["observe"];
}

export function observer({ bind, reduce, memory, numbers, problem }: Flume): Observer {
  const { dx, x } = problem.grid;
  const { ghosts } = memory.layout;
  const orZero = (value: number): number => value === NONE ? 0 : value;
  const integral = (density: Kernel, q = "h"): () => number => {
    const sum = reduce("sum", density, { rename: { q } });
    return () => dx * sum();
  };
  const copy = async (name: string): Promise<Float64Array> => {
    return (await memory.read(name)).slice(ghosts, ghosts + x.length);
  };

  const show = bind(shown);
  const [shore, top, bottom] = [shoreline, crest, trough].map((cell) => reduce("max", cell));
  const measures = Object.entries({
    mass: integral(itself, "h"),
    momentum: integral(momentum),
    energy: integral(energy),
    etaMin: () => 0 - orZero(bottom()),
    etaMax: () => orZero(top()),
    speedMax: reduce("max", speed),
    runup: () => orZero(numbers.runup),
    breaking: integral(itself, "broken"),
  });

  return {
    trackRunup() {
      numbers.runup = Math.max(numbers.runup ?? NONE, shore());
    },
    async observe() {
      const diagnostics = Object.fromEntries(measures.map(([name, measure]) => [name, measure()]));
      show();
      const [eta, h, u] = await Promise.all(["eta", "work", "u"].map(copy));
      return { fields: { eta, h, u }, diagnostics };
    },
  };
}
