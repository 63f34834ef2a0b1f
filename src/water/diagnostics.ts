/**
 * What a frame shows of water. Integrals are per unit of density: in 1D per metre of width, and in
 * a radial flow over the whole disc.
 */
import { type Fields, type Kernel, type Numbers, regionOf } from "../core/backend.ts";
import type { Conditions, Water } from "../core/conditions.ts";
import type { Solver, Workspace } from "../core/scheme.ts";
import { THRESHOLDS } from "../core/water.ts";
import { identity, kernel } from "../kernels/kernel.ts";
import { crest, hideFilms, isNone, NONE, shoreline, speedOn, trough } from "./extremes.ts";

const shown = kernel((i: number, { h, b, eta, work: depth }: Fields, { hDry }: Numbers): void => {
  depth[i] = h[i] > hDry ? h[i] : 0;
  eta[i] = depth[i] + b[i];
});

const momentum = kernel((i: number, { h, u }: Fields): number => {
  return h[i] * u[i];
});

function overRing(density: Kernel): Kernel {
  return kernel((i: number, fields: Fields, numbers: Numbers, row: number): number => {
    return 2 * Math.PI / fields.inverseRadius[i] * (density(i, fields, numbers, row) as number);
  }, () => [density]);
}

/** Both need the ghost cells to be filled. */
export interface Observer {
  /** Keeps the highest shoreline so far in the state record. The fields must be on the host. */
  trackRunup(): void;
  observe: Solver["observe"];
}

/**
 * It reads the fields `h`, `u` and `b`, in 2D `v`, and in a radial flow `inverseRadius`; it writes
 * `eta` and `work`. `densities` are the scheme's own integrals, `energy` among them, and `given`
 * the numbers that they read, with perhaps `hDry`, up to which a cell is shown as dry. `depth` names the field that stands for `h`.
 */
export function observer(
  { memory, numbers, problem }: Workspace<unknown, Conditions & Water>,
  { energy, ...densities }: Readonly<Record<string, Kernel>>,
  given: Numbers,
  depth = "h",
): Observer {
  const scalars = {
    hDry: THRESHOLDS.empty * problem.dry,
    hShore: THRESHOLDS.shore * problem.dry,
    ...given,
  };
  const { dx, dy = 1, y, radial } = problem.grid;
  const options = { rename: { q: depth, h: depth } };
  const orZero = (value: number): number => isNone(value) ? 0 : value;
  const integral = (density: Kernel): () => Promise<number> => {
    const sum = memory.gather("sum", radial ? overRing(density) : density, scalars, options);
    return async () => dx * dy * await sum();
  };

  const show = memory.bind(shown, scalars, options);
  const [top, bottom, speedMax] = [crest, trough, speedOn(problem.grid)].map((cell) =>
    memory.gather("max", cell, scalars, options)
  );
  const measures = Object.entries({
    mass: integral(identity),
    momentum: integral(momentum),
    energy: integral(energy),
    etaMin: async () => 0 - orZero(await bottom()),
    etaMax: async () => orZero(await top()),
    speedMax,
    runup: () => Promise.resolve(orZero(numbers.runup ?? NONE)),
  }).concat(Object.entries(densities).map(([name, density]) => [name, integral(density)]));
  const sources = Object.entries({ eta: "eta", h: "work", u: "u", ...(y && { v: "v" }) });
  const { ghosts, cells } = memory.layout;
  const copy = async (name: string): Promise<Float64Array> => {
    if (y) return await memory.read(name, regionOf(memory.layout));
    return (await memory.read(name)).slice(ghosts, ghosts + cells[0]);
  };
  let shore: (() => number) | undefined;

  return {
    trackRunup() {
      shore ??= memory.reduce("max", shoreline, scalars);
      numbers.runup = Math.max(numbers.runup ?? NONE, shore());
    },
    async observe() {
      show();
      const values = measures.map(async ([name, measure]) => [name, await measure()]);
      const copies = sources.map(async ([name, field]) => [name, await copy(field)]);
      const [diagnostics, fields] = await Promise.all([Promise.all(values), Promise.all(copies)]);
      const frame = Object.fromEntries(fields);
      hideFilms(frame, problem.bed, scalars.hDry);
      return { fields: frame, diagnostics: Object.fromEntries(diagnostics) };
    },
  };
}
