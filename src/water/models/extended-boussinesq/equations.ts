import { InputError } from "../../../core/errors.ts";
import type { TravellingWave, WaterModel } from "../../../core/model.ts";
import { rounded } from "../../../core/text.ts";
import { cnoidal } from "../serre/solutions.ts";
import { type Form, FORMS, optimalAlpha, type Parameters, speedOf } from "./forms.ts";
import { steadyWave } from "./solitary.ts";

interface Choice {
  readonly g: number;
  readonly form: Form;
  readonly alpha?: number | "optimal";
  /** The greatest kd that an optimal α is to suit. */
  readonly deepest?: number;
}

function solitary({ g, form, alpha }: Parameters, d: number, amplitude: number): TravellingWave {
  const wave = amplitude < 2 * d ? steadyWave(form, alpha, amplitude / d) : undefined;
  if (!wave) {
    throw new InputError(
      ["initial"],
      `Newton's method finds no solitary wave ${amplitude} m high in ${rounded(d)} m of water ` +
        `for the ${form} form. Lower the amplitude, or start from the type corrected-solitary.`,
    );
  }
  const speed = wave.speed * Math.sqrt(g * d);
  return {
    speed,
    wavelength: 2 * Math.PI * d * Math.sqrt(4 * (d + amplitude) / (3 * amplitude)),
    at(distance) {
      const zeta = wave.zeta(distance / d);
      return { eta: d * zeta, u: speed * zeta / (1 + zeta) };
    },
  };
}

function alphaOf({ form, alpha = 1, deepest }: Choice): number {
  if (alpha !== "optimal" && deepest !== undefined) {
    throw new InputError(["model", "deepest"], "it goes with alpha: optimal. Remove this key.");
  }
  const value = alpha === "optimal" ? optimalAlpha(form, deepest ?? 10) : alpha;
  const { extended, smooth: [isSmooth] } = FORMS[form];
  // The shortest waves of this form have c² = (6 − 4α)/α.
  if (!extended || isSmooth || value <= 1.5) return value;
  const problemText = `at ${
    rounded(value)
  }, short waves of the ${form} form grow. Give 1.5 or less.`;
  throw new InputError(["model", "alpha"], problemText);
}

/**
 * The extended Boussinesq model. Its cnoidal waves have Serre's shape, and are only initial
 * conditions.
 */
export function extendedBoussinesq(choice: Choice): WaterModel {
  const { g, form } = choice;
  const parameters = { g, form, alpha: alphaOf(choice) };
  return {
    id: "extended-boussinesq",
    parameters,
    fields: ["eta", "h", "u"],
    invariants: ["mass"],
    frequency: (k, d) => k * Math.sqrt(g * d) * speedOf(form, parameters.alpha, k * d),
    solutions: {
      exact: ["solitary"],
      solitary: (depth, amplitude) => solitary(parameters, depth, amplitude),
      cnoidal: (depth, height, m) => cnoidal(g, depth, height, m),
    },
  };
}
