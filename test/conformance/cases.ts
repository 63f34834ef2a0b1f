/** The least that makes a smooth wave in any model of the catalogue. */
import { problem } from "undular";
import { MODELS, SCHEMES, WATER_MODELS } from "../../src/cases/catalogue.ts";
import { quiet } from "../support/runs.ts";

/** Every model with each of its schemes. */
export const PAIRS = Object.entries(MODELS).flatMap(([model, { schemes }]) => {
  return schemes.map((scheme) => [model, scheme]);
});

/** Whether a pair takes something that a case may ask for. */
export function takes(model, scheme, feature) {
  if (!WATER_MODELS.has(model)) return feature === "2D" && MODELS[model].dimensions.includes(2);
  const isLacking = WATER_MODELS.get(model).lacks?.includes(feature);
  return !isLacking && SCHEMES.get(scheme).features.includes(feature);
}

export function atRest(model, scheme, cells = 64) {
  const bed = WATER_MODELS.has(model) ? { bed: -1 } : {};
  return { model, scheme, domain: { x: [-16, 16], cells }, ...bed, time: { end: 1, every: 0.25 } };
}

/** What the plain hump does not suit. */
const SPECIAL = {
  // Its waves are centimetres long, and cross a metre in 10 ms.
  "bubbly-liquid": (cells) => ({
    domain: { x: [-0.4, 0.4], cells },
    initial: { rho: "990 + 0.5 * exp(-(x / 0.06)^2)" },
    time: { end: 4e-4, every: 1e-4 },
  }),
  // It has no closed ends, so the ripples that run ahead of the hump must not reach one.
  "feng-mitsui": (cells) => ({
    domain: { x: [-48, 16], cells: 2 * cells },
    initial: { u: "0.1 * exp(-(x / 2.5)^2)" },
  }),
  // It is for u of one sign.
  "well-balanced": () => ({ initial: { u: "1 + 0.2 * exp(-(x / 2.5)^2)" } }),
};

/** A hump in the model's first field. It stays clear of the ends. */
export async function hump(model, scheme, cells = 64) {
  const rest = atRest(model, scheme, cells);
  const special = (SPECIAL[model] ?? SPECIAL[scheme])?.(cells);
  if (special) return { ...rest, ...special };
  const [field] = (await problem(rest, quiet)).model.fields;
  return { ...rest, initial: { [field]: "0.1 * exp(-(x / 2.5)^2)" } };
}

/** Feng and Mitsui's scheme is for KP-I alone. */
const IN_PLANE = { kp: { id: "kp", gamma: -3 } };

/** The same on a small 2D grid, with cells that are not square. */
export async function humpInPlane(model, scheme) {
  const { domain: { x }, initial, ...others } = await hump(model, scheme);
  const [[field, formula]] = Object.entries(initial);
  return {
    ...others,
    model: IN_PLANE[model] ?? model,
    domain: { x, y: [0, 8], cells: [32, 6] },
    initial: { [field]: `${formula} * (1 + x * cos(pi * y / 4) / 8)` },
  };
}
