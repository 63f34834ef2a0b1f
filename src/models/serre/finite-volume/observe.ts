/** What a frame shows of the flume. Integrals are per metre of width and per unit of density. */
import type { Fields, Kernel, Numbers } from "../../../core/backend.ts";
import type { Solver } from "../../../core/scheme.ts";
import { SHORE } from "../../../core/water.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { Flume } from "./flume.ts";

/** Lower than any surface, and finite in single precision too. */
const NONE = -1e30;

const surface = kernel((i: number, { h, b, work }: Fields, { hDry }: Numbers): void => {
  work[i] = h[i] > hDry ? h[i] + b[i] : b[i];
});

const depth = kernel((i: number, { h, work }: Fields, { hDry }: Numbers): void => {
  work[i] = h[i] > hDry ? h[i] : 0;
});

const momentum = kernel((i: number, { h, u, work }: Fields): void => {
  work[i] = h[i] * u[i];
});

/** The model's E, counted from still water, with half of each face's (α − 1)(g/3)φH²σ². */
const energy = kernel((i: number, fields: Fields, { g, alpha, dx }: Numbers): void => {
  const { h, u, G, b, phi, work } = fields;
  const eta = h[i] + b[i];
  const land = Math.max(b[i], 0);
  const west = phi[i - 1] * (h[i - 1] + h[i]) / 2 * (eta - (h[i - 1] + b[i - 1])) / dx;
  const east = phi[i] * (h[i] + h[i + 1]) / 2 * ((h[i + 1] + b[i + 1]) - eta) / dx;
  const improved = (alpha - 1) * g / 3 * (west * west + east * east) / 2;
  work[i] = (u[i] * G[i] + g * (eta * eta - land * land) + improved) / 2;
});

const crest = kernel((i: number, { h, b, work }: Fields, { hDry }: Numbers): void => {
  work[i] = h[i] > hDry ? h[i] + b[i] : NONE;
}, () => [NONE]);

const trough = kernel((i: number, { h, b, work }: Fields, { hDry }: Numbers): void => {
  work[i] = h[i] > hDry ? -(h[i] + b[i]) : NONE;
}, () => [NONE]);

const speed = kernel((i: number, { u, work }: Fields): void => {
  work[i] = Math.abs(u[i]);
});

const shoreline = kernel((i: number, { h, b, work }: Fields, { hShore }: Numbers): void => {
  const isShore = h[i] > hShore && Math.min(h[i - 1], h[i + 1]) <= hShore;
  work[i] = isShore ? h[i] + b[i] : NONE;
}, () => [NONE]);

/** Both need the ghost cells to be filled. */
export interface Observer {
  /** Keeps the highest shoreline so far in the state record. */
  trackRunup(): void;
  observe: Solver["observe"];
}

export function observer({ bind, memory, numbers, problem }: Flume): Observer {
  const { dx, x } = problem.grid;
  const { ghosts } = memory.layout;
  const after = <T>(cell: Kernel, take: () => T): () => T => {
    const pass = bind(cell);
    return () => {
      pass();
      return take();
    };
  };
  const orZero = (value: number): number => value === NONE ? 0 : value;
  const integral = (name = "work"): number => dx * memory.sum(name);
  const highest = (): number => orZero(memory.max("work"));
  const copy = async (name = "work"): Promise<Float64Array> => {
    return (await memory.read(name)).slice(ghosts, ghosts + x.length);
  };

  const findShore = memory.bind(shoreline, { hShore: SHORE * problem.depth });
  const [etaField, hField] = [after(surface, copy), after(depth, copy)];
  const measures = Object.entries({
    mass: () => integral("h"),
    momentum: after(momentum, integral),
    energy: after(energy, integral),
    etaMin: after(trough, () => 0 - highest()),
    etaMax: after(crest, highest),
    speedMax: after(speed, highest),
    runup: () => orZero(numbers.runup),
    breaking: () => integral("broken"),
  });

  return {
    trackRunup() {
      findShore();
      numbers.runup = Math.max(numbers.runup ?? NONE, memory.max("work"));
    },
    async observe() {
      const diagnostics = Object.fromEntries(measures.map(([name, measure]) => [name, measure()]));
      const [eta, h, u] = await Promise.all([etaField(), hField(), copy("u")]);
      return { fields: { eta, h, u }, diagnostics };
    },
  };
}
