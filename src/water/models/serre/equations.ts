/**
 * The Serre-Green-Naghdi equations in the form of Zoppou, Pitt and Roberts (2017), eqs. 14-16.
 * With the depth h, the bed b, the surface η = h + b, the mean velocity u and the mean vertical
 * velocity w = u·b_x − h·u_x/2:
 *
 *     h_t + (hu)_x = 0
 *     G_t + (uG + gh²/2 + αN)_x = −g·h·b_x + α·h·u·w·b_xx − h·M_x
 *     G = hu + α[hu(h_x·b_x + h·b_xx/2 + b_x²) − (h³u_x/3)_x]
 *     N = h²u_x(u·b_x − 2h·u_x/3),   M = (α − 1)(g/3)[hη_x² − (h²η_x)_x]
 *
 * The paper has α = 1. A greater α improves the speed of short waves. For any α they conserve
 * ∫h and E = ½∫[uG + gη² + (α − 1)g·h²η_x²/3].
 */
import type { WaterModel } from "../../../core/model.ts";
import type { Parameters } from "./parameters.ts";
import { cnoidal, solitary } from "./solutions.ts";

function waterModel(
  id: string,
  parameters: Parameters,
  frequency: WaterModel["frequency"],
): WaterModel {
  const { g } = parameters;
  return {
    id,
    parameters,
    fields: ["eta", "h", "u"],
    invariants: ["mass", "energy"],
    frequency,
    solutions: {
      solitary: (depth, amplitude) => solitary(g, depth, amplitude),
      cnoidal: (depth, height, m) => cnoidal(g, depth, height, m),
    },
  };
}

/** Small waves have c²/gd = (1 + (α − 1)μ²/3)/(1 + αμ²/3), where μ = kd. */
export function serre(parameters: Omit<Parameters, "dispersive">): WaterModel {
  const { g, alpha } = parameters;
  return waterModel("serre", { ...parameters, dispersive: true }, (k, d) => {
    const third = (k * d) ** 2 / 3;
    return k * Math.sqrt(g * d * (1 + (alpha - 1) * third) / (1 + alpha * third));
  });
}

/**
 * The shallow-water equations: with no dispersion, G = hu. Waves start with Serre's shapes, and
 * steepen into bores.
 */
export function shallowWater({ g, manning }: Pick<Parameters, "g" | "manning">): WaterModel {
  const parameters = { g, manning, alpha: 1, breaking: false, dispersive: false };
  return waterModel("shallow-water", parameters, (k, d) => k * Math.sqrt(g * d));
}

const CLASSICAL = { alpha: 1, manning: 0, breaking: false, dispersive: true };

/**
 * Le Métayer, Gavrilyuk and Hank (2010), §6.3: the pressure has −γh·div u more. Small waves decay
 * at the rate γk²/2I, with I = 1 + k²d²/3, and short ones do not oscillate at all.
 */
export function viscousSerre({ g, viscosity }: { g: number; viscosity: number }): WaterModel {
  const model = waterModel("viscous-serre", { ...CLASSICAL, g, viscosity }, (k, d) => {
    const inertia = 1 + (k * d) ** 2 / 3;
    return k * Math.sqrt(Math.max(g * d / inertia - (viscosity * k / (2 * inertia)) ** 2, 0));
  });
  return { ...model, invariants: ["mass"] };
}

/**
 * Gavrilyuk, Nkonga, Shyue and Truskinovsky (2020), eq. 45: the pressure is gh²/2 + h̄₀²h_tt/3. Its
 * waves start from Serre's shapes, and its `energy` is Serre's, which it does not conserve.
 */
export function boussinesq({ g, depth }: Pick<Parameters, "g" | "depth">): WaterModel {
  const model = waterModel("boussinesq", { ...CLASSICAL, g, depth }, (k, d) => {
    return k * Math.sqrt(g * d / (1 + (k * (depth ?? d)) ** 2 / 3));
  });
  return { ...model, invariants: ["mass"] };
}
