/**
 * What a frame shows of the basin. Integrals are per unit of density, and in 1D per metre. A film
 * up to `hWet` is shown as dry: one that creeps onto a cliff would pass for a wave of that height.
 */
import { type Fields, type Kernel, type Numbers, regionOf } from "../../../core/backend.ts";
import type { Solver } from "../../../core/scheme.ts";
import { rounded } from "../../../core/text.ts";
import { identity, kernel } from "../../../kernels/kernel.ts";
import { crest, hideFilms, isNone, NONE, shoreline, speedOn, trough } from "../../extremes.ts";
import type { Context } from "./context.ts";

/** Beyond this |s|, the equations are no longer close to Serre's. */
const MOST_STRAIN = 0.1;
/** The steps between two looks at it. */
const STRAIN_EVERY = 16;

export const MAPS = ["highest", "fastest", "arrival"];

const unseen = kernel((i: number, { highest, arrival, shore }: Fields): void => {
  highest[i] = NONE;
  arrival[i] = NONE;
  shore[i] = NONE;
}, () => [NONE]);

const seen = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
  const { xi, xiRest, h, b, eta, u, v, highest, fastest, arrival, shore } = fields;
  const { t, threshold, hWet } = numbers;
  const isLand = xiRest[i] <= Math.min(b[i], 0);
  const excess = isLand ? h[i] - hWet : Math.abs(xi[i] - xiRest[i]) - threshold;
  highest[i] = Math.max(highest[i], h[i] > hWet ? eta[i] : NONE);
  fastest[i] = Math.max(fastest[i], h[i] > hWet ? u[i] ** 2 + v[i] ** 2 : 0);
  arrival[i] = arrival[i] < 0 && excess > 0 ? t : arrival[i];
  shore[i] = Math.max(shore[i], shoreline(i, fields, numbers, row) as number);
}, () => [NONE, shoreline]);

/** 4Δ²·η′(η + hs)′ along the axis on which the neighbour of the cell i is i + n. */
function slopes({ h, eta, s }: Fields, i: number, n: number): number {
  const rise = eta[i + n] - eta[i - n];
  return rise * (rise + h[i] * (s[i + n] - s[i - n]));
}

/**
 * E = h|u|²/2 + αhw²/6 + λhs²/6 + gη²/2 + (α − 1)g·h²∇η·∇(η + hs)/6, counted from still water. For
 * α > 1 it is conserved by small waves.
 */
const energy = kernel((i: number, fields: Fields, numbers: Numbers, row: number): number => {
  const { xi, h, b, u, v, s, w, mask } = fields;
  const { g, alpha, lambda, rx, ry } = numbers;
  const stored = u[i] ** 2 + v[i] ** 2 + (alpha * w[i] ** 2 + lambda * s[i] ** 2) / 3;
  const tilt = (rx * rx * slopes(fields, i, 1) + ry * ry * slopes(fields, i, row)) / 4;
  const improved = mask[i] * (alpha - 1) / 3 * h[i] ** 2 * tilt;
  return (h[i] * stored + g * (xi[i] * (xi[i] + 2 * Math.max(b[i], 0)) + improved)) / 2;
}, () => [slopes]);

const broken = kernel((i: number, { roller }: Fields): number => roller[i] > 0 ? 1 : 0);
const strained = kernel((i: number, { s }: Fields): number => Math.abs(s[i]));

/** All need the cells to be fresh. */
export interface Observer {
  /** Starts the maps. */
  initialize(): void;
  /** Keeps what each cell has seen so far, and the greatest strain. */
  track(): void;
  observe: Solver["observe"];
}

export function observer(run: Context): Observer {
  const { bind, gather, memory, numbers, parameters, problem, scalars, wait, warn } = run;
  const { bed, grid: { dx, dy } } = problem;
  const area = dx * (dy ?? 1);
  const stillVolume = area * bed.reduce((sum, b) => sum - Math.min(b, 0), 0);
  const read = (name: string): Promise<Float64Array> => memory.read(name, regionOf(memory.layout));

  const integral = (density: Kernel, q = "xi"): () => Promise<number> => {
    const sum = gather("sum", density, { rename: { q } });
    return async () => area * await sum();
  };
  const most = (cell: Kernel, q = "shore"): () => Promise<number> => {
    const max = memory.gather("max", cell, { hDry: scalars.hWet }, { rename: { q } });
    return () => max().then((value) => isNone(value) ? 0 : value);
  };
  const [volume, deepest, strain] = [integral(identity), most(trough), most(strained)];
  const measures = Object.entries({
    mass: async () => stillVolume + await volume(),
    momentum: integral(identity, "hu"),
    ...(dy && { momentumY: integral(identity, "hv") }),
    energy: integral(energy),
    etaMin: async () => 0 - await deepest(),
    etaMax: most(crest),
    speedMax: most(speedOn(problem.grid)),
    runup: most(identity),
    breaking: integral(broken),
    ...(parameters.dispersive && { strain: async () => Math.max(numbers.strain, await strain()) }),
  });

  const checkStrain = async (): Promise<void> => {
    const now = await strain();
    if (now > MOST_STRAIN && numbers.strain <= MOST_STRAIN) {
      warn(
        `scheme.lambda: ${scalars.lambda} is too small for this flow. At t = ` +
          `${rounded(scalars.t)} s the strain passed ${MOST_STRAIN}, so the waves are not quite ` +
          `those of the Serre equations. Raise it to ${rounded(4 * scalars.lambda)} or more.`,
      );
    }
    numbers.strain = Math.max(numbers.strain, now);
  };

  const fieldsOf = async (): Promise<Fields> => {
    const [eta, h, u, v] = await Promise.all(["eta", "h", "u", ...(dy ? ["v"] : [])].map(read));
    const fields = { eta, h, u, ...(v && { v }) };
    hideFilms(fields, bed, scalars.hWet);
    return fields;
  };

  const mapsOf = async (): Promise<Fields> => {
    const [highest, fastest, arrival] = await Promise.all(
      MAPS.map(read),
    );
    for (let j = 0; j < bed.length; j++) {
      if (isNone(highest[j])) highest[j] = bed[j];
      if (isNone(arrival[j])) arrival[j] = NaN;
      fastest[j] = Math.sqrt(fastest[j]);
    }
    return { highest, fastest, arrival };
  };

  const [clear, see] = [bind(unseen), bind(seen)];
  return {
    initialize() {
      clear();
      numbers.strain = numbers.tracked = 0;
    },
    track() {
      see();
      if (parameters.dispersive && ++numbers.tracked % STRAIN_EVERY === 0) wait(checkStrain());
    },
    async observe(isLast) {
      const [fields, maps, values] = await Promise.all([
        fieldsOf(),
        isLast ? mapsOf() : undefined,
        Promise.all(measures.map(([, measure]) => measure())),
      ]);
      const diagnostics = Object.fromEntries(measures.map(([name], n) => [name, values[n]]));
      return { fields, diagnostics, maps };
    },
  };
}
