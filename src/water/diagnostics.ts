/**
 * The fields and the diagnostics in a frame of water, for every scheme. Integrals are per unit of
 * density: in 1D per metre of width, and in a radial flow over the whole disc.
 */
import {
  type Fields,
  type Kernel,
  type Numbers,
  type PassOptions,
  regionOf,
} from "../core/backend.ts";
import type { Solver } from "../core/scheme.ts";
import { THRESHOLDS } from "../core/water.ts";
import { identity, kernel } from "../kernels/kernel.ts";
import { crest, hideFilms, NONE, orZero, shoreline, speedOn, trough } from "./extremes.ts";
import { surface } from "./kernels.ts";
import type { WaterRun } from "./run.ts";

/** Reads one diagnostic back. */
export type Measure = () => Promise<number>;

/**
 * What a scheme tells the shared diagnostics. Its memory has `h`, `u`, `b` and `eta`; in 2D `v`;
 * and in a radial flow `inverseRadius`.
 */
export interface DiagnosticsOptions {
  /** The energy of a cell per unit of area, counted from still water. */
  readonly energy: Kernel;
  /** Further diagnostics, and those that the scheme finds in its own way. */
  readonly measures?: Readonly<Record<string, Measure>>;
  /** Further fields of a frame. */
  readonly extraFields?: readonly string[];
  /** The fields that stand for `h`, `u` or `eta`, if those hold something else. */
  readonly rename?: Readonly<Record<string, string>>;
  /** Whether the scheme keeps `eta` up to date. Otherwise it is written here, as h + b. */
  readonly storesSurface?: boolean;
  /** The depth up to which a cell is shown as dry: by default, that of an empty cell. */
  readonly dry?: number;
}

export interface WaterDiagnostics {
  /** Keeps the highest shoreline so far in the state record. It needs the ghost cells filled. */
  trackRunup(): void;
  observe: Solver["observe"];
}

const discharge = kernel((i: number, { h, q }: Fields): number => h[i] * q[i]);

function overRing(density: Kernel): Kernel {
  return kernel((i: number, fields: Fields, numbers: Numbers, row: number): number => {
    return 2 * Math.PI / fields.inverseRadius[i] * (density(i, fields, numbers, row) as number);
  }, () => [density]);
}

/** The integral of a density over the domain. */
export function integral(
  { memory, problem: { grid: { dx, dy = 1, radial } }, scalars }: WaterRun,
  density: Kernel,
  rename?: PassOptions["rename"],
): Measure {
  const sum = memory.gather("sum", radial ? overRing(density) : density, scalars, { rename });
  return async () => dx * dy * await sum();
}

async function gathered<Value>(
  readers: Readonly<Record<string, () => Promise<Value>>>,
): Promise<Record<string, Value>> {
  const entries = Object.entries(readers).map(async ([name, read]) => [name, await read()]);
  return Object.fromEntries(await Promise.all(entries));
}

export function waterDiagnostics(run: WaterRun, options: DiagnosticsOptions): WaterDiagnostics {
  const { memory, numbers, problem } = run;
  const { energy, extraFields = [], rename = {}, storesSurface } = options;
  const isPlane = problem.grid.y !== undefined;
  const thresholds = {
    hDry: options.dry ?? THRESHOLDS.empty * problem.dry,
    hShore: THRESHOLDS.shore * problem.dry,
  };
  const fieldOf = (name: string): string => rename[name] ?? name;
  const reader = (name: string) => () => memory.read(fieldOf(name), regionOf(memory.layout));

  const findSurface = storesSurface ? undefined : memory.bind(surface, {}, { rename });
  const [top, bottom, speedMax] = [crest, trough, speedOn(problem.grid)].map((cell) => {
    return memory.gather("max", cell, thresholds, { rename });
  });
  const measures = {
    mass: integral(run, identity, { q: fieldOf("h") }),
    momentum: integral(run, discharge, { ...rename, q: fieldOf("u") }),
    ...(isPlane && { momentumY: integral(run, discharge, { ...rename, q: fieldOf("v") }) }),
    energy: integral(run, energy, rename),
    etaMin: async () => 0 - orZero(await bottom()),
    etaMax: async () => orZero(await top()),
    speedMax,
    runup: () => Promise.resolve(orZero(numbers.runup ?? NONE)),
    ...options.measures,
  };
  const velocities = isPlane ? ["u", "v"] : ["u"];
  const readers = {
    ...Object.fromEntries(
      ["eta", "h", ...velocities, ...extraFields].map((name) => [name, reader(name)]),
    ),
    ...(problem.bedAt && { bed: reader("b") }),
  };
  let shore: (() => number) | undefined;

  return {
    trackRunup() {
      // A run on a graphics device cannot reduce at once, and never asks for this.
      shore ??= memory.reduce("max", shoreline, thresholds);
      numbers.runup = Math.max(numbers.runup ?? NONE, shore());
    },
    async observe() {
      findSurface?.();
      const [fields, diagnostics] = await Promise.all([gathered(readers), gathered(measures)]);
      hideFilms(fields, fields.bed ?? problem.bed, thresholds.hDry);
      return { fields, diagnostics };
    },
  };
}
