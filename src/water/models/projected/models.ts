/** The models that differ from Serre's only in their constraint: Parisot (2024), chapter 2. */
import type { TravellingWave, WaterModel } from "../../../core/model.ts";
import type { Parameters } from "../serre/parameters.ts";
import { cnoidal, solitary } from "../serre/solutions.ts";
import { highOrderConstraint, layered, linearProfile, nonHydrostatic } from "./constraints.ts";
import { smallWave } from "./linear.ts";
import { type ProjectedModel, type Structure, velocitiesOf } from "./structure.ts";

export interface Choice {
  readonly id: keyof typeof STRUCTURES;
  readonly g: number;
  readonly layers?: number;
  readonly coefficients?: readonly number[];
  readonly wavenumber?: number;
  readonly window?: number;
}

type Given = Omit<Choice, "id">;

const STRUCTURES = {
  "non-hydrostatic": nonHydrostatic,
  "projected-boussinesq": (): Structure => ({ ...layered(1), weaklyNonlinear: true }),
  "peregrine": (): Structure => ({ ...layered(1), weaklyNonlinear: true, resting: true }),
  "yamazaki": (): Structure => ({ ...layered(1), resting: true }),
  "linear-profile": linearProfile,
  "multilayer": ({ layers }: Given): Structure => layered(layers!),
  "high-order-serre": ({ coefficients }: Given): Structure => highOrderConstraint(coefficients!),
  "fully-dispersive": ({ wavenumber, window }: Given): Structure => {
    return { ...layered(1), tuning: { wavenumber, window: window! } };
  },
};

function narrowed(wave: TravellingWave, factor: number): TravellingWave {
  const at: TravellingWave["at"] = (distance) => wave.at(factor * distance);
  return { speed: wave.speed, wavelength: wave.wavelength / factor, at };
}

/**
 * On a flat bed the non-hydrostatic equations are Serre's with 1/4 for 1/3, so they have Serre's
 * waves, narrowed. The other models take Serre's waves only as initial conditions.
 */
function solutionsOf({ id, g }: Choice): WaterModel["solutions"] {
  const isExact = id === "non-hydrostatic";
  const factor = isExact ? Math.sqrt(4 / 3) : 1;
  return {
    exact: isExact ? ["solitary", "cnoidal"] : [],
    solitary: (depth, amplitude) => narrowed(solitary(g, depth, amplitude), factor),
    cnoidal(depth, height, m) {
      const wave = cnoidal(g, depth, height, m);
      return wave && narrowed(wave, factor);
    },
  };
}

export function projectedModel(choice: Choice): ProjectedModel {
  const { id, ...parameters } = choice;
  const structure = STRUCTURES[id](parameters);
  const { weaklyNonlinear, resting, layers, tuning } = structure;
  // The exchange between layers is upwind, and a constraint that is retuned takes energy too.
  const keepsEnergy = !weaklyNonlinear && !resting && layers.length === 1 &&
    (!tuning || tuning.wavenumber !== undefined);
  return {
    id,
    parameters,
    structure,
    fields: [...new Set(["eta", "h", "u", ...velocitiesOf(structure).map(([name]) => name)])],
    invariants: keepsEnergy ? ["mass", "energy"] : ["mass"],
    frequency: (k, d) => k * Math.sqrt(choice.g * d * smallWave(structure, k, d).speedSquared),
    solutions: solutionsOf(choice),
  };
}

/** Serre's equations and shallow water are projected models too. */
export function structureOf(model: WaterModel | ProjectedModel): Structure {
  if ("structure" in model) return model.structure;
  const { alpha, dispersive } = model.parameters as Parameters;
  return dispersive ? { ...layered(1, alpha), alpha } : { layers: ["u"], constraint: [] };
}
