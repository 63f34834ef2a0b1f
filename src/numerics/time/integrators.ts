/** Every integrator of the models with no bed, by its id. */
import * as z from "zod";
import type { SystemCapability } from "../../core/equation.ts";
import type { Named } from "../../core/frame.ts";
import { explicit, type Tolerances } from "./explicit.ts";
import { exponential } from "./exponential.ts";
import { imex } from "./imex.ts";
import { implicit } from "./implicit.ts";
import { leapfrog } from "./leapfrog.ts";
import { composition, COMPOSITIONS, richardson } from "./splitting.ts";
import type { Tableau, TimeIntegrator } from "./stepper.ts";
import tableaux from "./tableaux.json" with { type: "json" };

interface Entry {
  readonly needs: readonly SystemCapability[];
  readonly options?: z.ZodRawShape;
  /** Makes the integrator from its id with every option. */
  make(name: Named): TimeIntegrator;
}

const UNSTABLE =
  "it is unstable on parts of the imaginary axis, where waves lie. Take hb-i2drk4-2s.";
const CAUTIONS: Readonly<Record<string, string>> = {
  "ssp-i2drk3-2s": UNSTABLE,
  "ssp-i2drk4-5s": UNSTABLE,
  "celf-fixed-step": "it does not converge in general. Take celf.",
};

function entry(
  needs: readonly SystemCapability[],
  make: (name: Named) => TimeIntegrator,
  options?: z.ZodRawShape,
): Entry {
  return {
    needs,
    options,
    make: (name) => ({ name, needs, caution: CAUTIONS[name.id], ...make(name) }),
  };
}

const TOLERANCES = {
  tolerance: z.number().min(1e-15).default(1e-10),
  absoluteTolerance: z.number().positive().default(1e-12),
};

function rungeKutta(tableau: Tableau): Entry {
  const series: SystemCapability[] = tableau.A.length > 1 ? ["series"] : [];
  const isImplicit = tableau.A.some((A) => A.some((row, i) => row.slice(i).some((a) => a !== 0)));
  if (isImplicit) return entry(["symbol", ...series], () => implicit(tableau));
  if (!tableau.estimates) return entry(series, () => explicit(tableau));
  return entry(series, (name) => explicit(tableau, name as Named & Tolerances), TOLERANCES);
}

function entries<Data>(
  all: Record<string, Data>,
  of: (data: Data) => Entry,
): Record<string, Entry> {
  return Object.fromEntries(Object.entries(all).map(([id, data]) => [id, of(data)]));
}

const SPLIT: SystemCapability[] = ["symbol", "flow"];

export const TIME_INTEGRATORS: Readonly<Record<string, Entry>> = {
  "etdrk4": entry(["symbol"], () => exponential(4)),
  "etdrk2": entry(["symbol"], () => exponential(2)),
  ...entries(tableaux.imex, (pair) => entry(["solve"], () => imex(pair))),
  ...entries<Tableau>(tableaux.rungeKutta, rungeKutta),
  ...entries(COMPOSITIONS, (fractions) => entry(SPLIT, () => composition(fractions))),
  "richardson-global": entry(SPLIT, () => richardson("global")),
  "richardson-local": entry(SPLIT, () => richardson("local")),
  "leapfrog": entry([], (name) => leapfrog("plain", name.smoothEvery as number | undefined), {
    smoothEvery: z.int().min(2).optional(),
  }),
  "normalized-leapfrog": entry([], () => leapfrog("normalized")),
  "celf": entry([], () => leapfrog("celf")),
  "celf-fixed-step": entry([], () => leapfrog("celf-fixed-step")),
};

/**
 * The ids of the integrators that a system with these capabilities can take. With no system there
 * are none.
 */
export function integratorsFor(features?: readonly SystemCapability[]): string[] {
  return Object.keys(TIME_INTEGRATORS).filter((id) => {
    return features && TIME_INTEGRATORS[id].needs.every((need) => features.includes(need));
  });
}
