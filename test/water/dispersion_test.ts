import { problem } from "undular";
import { loadModel, MODELS, modelSchema, WATER_MODELS } from "../../src/cases/catalogue.ts";
import { frequencyOf } from "../../src/validation/hierarchy-runs.ts";
import { split } from "../support/analysis.ts";
import { longTest } from "../support/needs.ts";
import { below, framesOf, g, near, quiet } from "../support/runs.ts";

/** Where the defaults would leave a term, or all motion, out. */
const PARAMETERS = {
  "serre-vorticity": { shear: 1, enstrophy: 0.2 },
  "high-order-serre": { coefficients: [1 / 3, 0.02] },
  "bbm": { c0: 1 },
  "camassa-holm": { kappa: 0.5, alpha: 0.8 },
  "potential-bbm": { beta: 0.3 },
  "abcd": { a: -0.1, c: -0.05 },
  "hyperbolic-bbm": { epsilon: 0.3 },
  "hyperbolic-nls": { tau: 0.1 },
};

/** A level to start from, and a wave that is short enough to be dispersive. */
const BUBBLES = { level: 990, k: 30 };

/** The frequency that a small wave has in a run, over the one that its model states. */
async function speedRatio(model, { k = 2, scheme, cells = 128, level = 0 } = {}) {
  const isWater = WATER_MODELS.has(model.id);
  const base = {
    model,
    scheme,
    domain: { x: [0, 2 * Math.PI / Math.abs(k)], cells },
    boundaries: "periodic",
    ...(isWater && { bed: -1 }),
  };
  const { model: loaded } = await problem({ ...base, time: { end: 1e-9 } }, quiet);
  const stated = loaded.frequency(k, 1);
  const initial = { [loaded.fields[0]]: `${level} + 1e-5 * cos(${k} * x)` };
  return await frequencyOf({ ...base, initial }, Math.abs(k), stated) / stated;
}

for (const id of Object.keys(MODELS)) {
  Deno.test(`a small wave of ${id} has the phase speed that the model states`, async () => {
    const isOfHighOrder = /galerkin|fourier|upwind/.test(MODELS[id].schemes[0]);
    const options = { cells: isOfHighOrder ? 24 : 128, ...(id === "bubbly-liquid" && BUBBLES) };
    near(await speedRatio({ id, ...PARAMETERS[id] }, options), 1, 1e-3);
  });
}

for (
  const [model, options] of [
    [{ id: "serre", alpha: 1.159 }, { scheme: "projection", k: 4 }],
    [{ id: "serre", alpha: 1.159 }, { scheme: "discontinuous-galerkin", k: 4, cells: 24 }],
    [{ id: "serre-vorticity", vorticity: 1 }, { k: -2, cells: 24 }],
    [{ id: "multilayer", layers: 5 }, { k: 8, cells: 96 }],
    [{ id: "fully-dispersive", wavenumber: 1 }],
    ...["unfactorized", "standard"].map((form) => [{ id: "extended-boussinesq", form }]),
  ]
) {
  longTest(`so has one of ${JSON.stringify({ ...model, ...options })}`, async () => {
    near(await speedRatio(model, options), 1, 1e-3);
  });
}

const polynomial = (X, ...terms) => terms.reduceRight((sum, term) => sum * X + term);
const airy = (X) => Math.tanh(Math.sqrt(X)) / Math.sqrt(X);

/** c²/gd by X = (kd)². Those of the layers are Table 2.1 of Parisot (2024). */
const RELATIONS = [
  [{ id: "non-hydrostatic" }, (X) => 1 / (1 + X / 4)],
  [{ id: "peregrine" }, (X) => 1 / (1 + X / 3)],
  [{ id: "linear-profile" }, (X) => (1 + X / 10) / polynomial(X, 1, 13 / 30, 1 / 80)],
  [{ id: "multilayer" }, (X) => (1 + X / 12) / polynomial(X, 1, 5 / 12, 7 / 576)],
  [{ id: "multilayer", layers: 4 }, (X) => {
    return polynomial(X, 1, 1 / 8, 3 / 1024, 7 / 442368) /
      polynomial(X, 1, 11 / 24, 37 / 1536, 71 / 221184, 97 / 84934656);
  }],
  [{ id: "high-order-serre", coefficients: [0.3, 0.1] }, (X) => 1 / polynomial(X, 1, 0.3, 0.1)],
  [{ id: "fully-dispersive" }, airy],
];

Deno.test("the relations that follow from the constraints are the published ones", async () => {
  for (const [choice, relation] of RELATIONS) {
    const { frequency } = await loadModel(modelSchema.parse(choice));
    for (const kd of [0.005, 1, 3, 10]) {
      const k = kd / 2;
      near((frequency(k, 2) / k) ** 2 / (2 * g), relation(kd * kd), 1e-10, choice.id);
    }
  }
});

/** The amplitudes that run each way between a wave maker at one end and a sponge at the other. */
async function made(model, side, scheme) {
  const [period, amplitude] = [2, 1e-3];
  const maker = { type: "waves", amplitude, period, width: 6 };
  const sponge = { type: "absorb", width: 8 };
  const isGalerkin = scheme === "discontinuous-galerkin";
  const input = {
    model,
    scheme,
    domain: { x: [0, 20], cells: isGalerkin ? 70 : 240 },
    bed: -1,
    boundaries: side === "left" ? { left: maker, right: sponge } : { left: sponge, right: maker },
    time: { end: 20, every: 0.25 },
  };
  const { waves } = (await problem(input, quiet)).boundaries[side];
  const [{ omega, k }] = waves.componentsIn(0);
  const steady = (await framesOf(input)).filter(({ t }) => t > 18);
  const { left, right } = split(steady, omega, k, side === "left" ? [6, 12] : [8, 14]);
  return (side === "left" ? [right, left] : [left, right]).map((one) => one / amplitude);
}

const SCHEMES = ["projection", "discontinuous-galerkin", "splitting"];
const WITH_ZONES = [...WATER_MODELS.keys()].flatMap((id) => {
  return MODELS[id].schemes.filter((one) => SCHEMES.includes(one)).map((one) => [id, one]);
});

WITH_ZONES.forEach(([id, scheme], n) => {
  const side = id === "serre-vorticity" || n % 2 ? "right" : "left";
  longTest(
    `${id} by ${scheme} makes the waves asked for at the ${side}, and absorbs them`,
    async () => {
      const [sent, returned] = await made({ id, ...PARAMETERS[id] }, side, scheme);
      near(sent, 1, 0.02, "the amplitude");
      below(returned, 0.02, "the reflection");
    },
  );
});
