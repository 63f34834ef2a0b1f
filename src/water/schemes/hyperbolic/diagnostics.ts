/**
 * What the hyperbolic scheme adds to the shared diagnostics: its energy, its maps and the strain. A
 * film up to `hWet` is shown as dry, since one that creeps onto a cliff would look like a wave.
 */
import type { Fields, Numbers } from "../../../core/backend.ts";
import type { Solver } from "../../../core/scheme.ts";
import { rounded } from "../../../core/text.ts";
import { identity, kernel } from "../../../kernels/kernel.ts";
import { integral, waterDiagnostics } from "../../diagnostics.ts";
import { orZero } from "../../extremes.ts";
import type { Context } from "./context.ts";
import { mapsOf } from "./maps.ts";

/** Beyond this |s|, the equations are no longer close to Serre's. */
const MOST_STRAIN = 0.1;
/** The steps between two checks of the strain. */
const STRAIN_EVERY = 16;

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

/** Each method needs h, η, u, v, s and w to be up to date. */
export interface Diagnostics {
  initialize(): void;
  /** Updates the maps and the greatest strain, after a step. */
  track(): void;
  observe: Solver["observe"];
}

export function diagnosticsOf(run: Context): Diagnostics {
  const { gather, numbers, parameters, problem: { bed, grid: { dx, dy } }, scalars, wait, warn } =
    run;
  const maps = mapsOf(run);
  // The sum of ξ is free of the round-off of the still depth, which matters in single precision.
  const stillVolume = dx * (dy ?? 1) * bed.reduce((sum, b) => sum - Math.min(b, 0), 0);
  const volume = integral(run, identity, { q: "xi" });
  const shore = gather("max", identity, { rename: { q: "shore" } });
  const strain = gather("max", strained);
  const { observe } = waterDiagnostics(run, {
    energy,
    measures: {
      mass: async () => stillVolume + await volume(),
      runup: async () => orZero(await shore()),
      breaking: integral(run, broken),
      ...(parameters.dispersive &&
        { strain: async () => Math.max(numbers.strain, await strain()) }),
    },
    storesSurface: true,
    dry: scalars.hWet,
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

  return {
    initialize() {
      maps.initialize();
      numbers.strain = numbers.tracked = 0;
    },
    track() {
      maps.update();
      if (parameters.dispersive && ++numbers.tracked % STRAIN_EVERY === 0) wait(checkStrain());
    },
    async observe(isLast) {
      const [frame, lastMaps] = await Promise.all([
        observe(isLast),
        isLast ? maps.read() : undefined,
      ]);
      return { ...frame, maps: lastMaps };
    },
  };
}
