/** What a frame shows of water in 1D. Integrals are per metre of width and per unit of density. */
import type { Fields, Kernel, Numbers } from "../../core/backend.ts";
import type { Conditions, Water } from "../../core/conditions.ts";
import type { Solver, Workspace } from "../../core/scheme.ts";
import { DRY, SHORE } from "../../core/water.ts";
import { itself, kernel } from "../../kernels/kernel.ts";

/** Lower than any surface, and finite in single precision too. */
const NONE = -1e30;

const shown = kernel((i: number, { h, b, eta, work: depth }: Fields, { hDry }: Numbers): void => {
  depth[i] = h[i] > hDry ? h[i] : 0;
  eta[i] = depth[i] + b[i];
});

const momentum = kernel((i: number, { h, u }: Fields): number => {
  return h[i] * u[i];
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

/**
 * It reads the fields `h`, `u` and `b`, and writes `eta` and `work`. `densities` are the scheme's own
 * integrals, `energy` among them, and `given` the numbers that they read.
 */
export function observer(
  { memory, numbers, problem }: Workspace<unknown, Conditions & Water>,
  { energy, ...densities }: Readonly<Record<string, Kernel>>,
  given: Numbers,
): Observer {
  const scalars = { ...given, hDry: DRY * problem.depth, hShore: SHORE * problem.depth };
  const { dx, x } = problem.grid;
  const { ghosts } = memory.layout;
  const orZero = (value: number): number => value === NONE ? 0 : value;
  const integral = (density: Kernel): () => number => {
    const sum = memory.reduce("sum", density, scalars, { rename: { q: "h" } });
    return () => dx * sum();
  };
  const copy = async (name: string): Promise<Float64Array> => {
    return (await memory.read(name)).slice(ghosts, ghosts + x.length);
  };

  const show = memory.bind(shown, scalars);
  const [shore, top, bottom, speedMax] = [shoreline, crest, trough, speed].map((cell) =>
    memory.reduce("max", cell, scalars)
  );
  const measures = Object.entries({
    mass: integral(itself),
    momentum: integral(momentum),
    energy: integral(energy),
    etaMin: () => 0 - orZero(bottom()),
    etaMax: () => orZero(top()),
    speedMax,
    runup: () => orZero(numbers.runup),
  }).concat(Object.entries(densities).map(([name, density]) => [name, integral(density)]));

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
