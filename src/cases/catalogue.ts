/** The models, schemes and pieces that a case can name. A family's code loads on first use. */
import * as z from "zod";
import type { WaterModel } from "../core/model.ts";
import type { Piece } from "../core/scheme.ts";
import { centralUpwind, rusanov } from "../numerics/fluxes.ts";
import { euler, sspRk2, sspRk3 } from "../numerics/integrators.ts";
import { constant, hybrid, minmod } from "../numerics/reconstructions.ts";
import { keys, positive } from "./values.ts";

const water = { g: positive.default(9.81), manning: z.number().min(0).default(0) };

export const modelSchema = z.discriminatedUnion("id", [
  keys({
    id: z.literal("serre"),
    ...water,
    // Below 1, short waves grow without bound.
    alpha: z.number().min(1).default(1),
    breaking: z.boolean().default(true),
  }),
  keys({ id: z.literal("shallow-water"), ...water }),
]);

type ModelChoice = z.output<typeof modelSchema>;

const number = z.number();
const notZero = number.refine(
  (value) => value !== 0,
  "0 leaves no dispersion. Give another number.",
);
const atLeastZero = number.min(0);

/** The models with no bed. */
export const equationSchema = z.discriminatedUnion("id", [
  keys({
    id: z.literal("kdv"),
    alpha: number.optional(),
    beta: notZero.optional(),
    c0: number.optional(),
    depth: positive.optional(),
    g: positive.optional(),
  }),
  keys({ id: z.literal("bbm"), c0: number.default(0) }),
  keys({ id: z.literal("nls"), beta: number.default(2) }),
  keys({ id: z.literal("hyperbolic-bbm"), epsilon: positive.default(1e-3) }),
  keys({ id: z.literal("hyperbolic-nls"), beta: number.default(2), tau: positive.default(1e-6) }),
  keys({
    id: z.literal("kp"),
    alpha: number.default(6),
    beta: number.default(1),
    gamma: number.default(3),
    delta: number.default(0),
  }),
  keys({
    id: z.literal("benney-luke"),
    a: atLeastZero.default(0),
    b: atLeastZero.default(1 / 3),
    mu: positive.default(0.1),
    epsilon: atLeastZero.default(0.1),
    A: atLeastZero.default(0),
    B: atLeastZero.default(0),
  }),
]);

export type EquationChoice = z.output<typeof equationSchema>;

type Id = ModelChoice["id"] | EquationChoice["id"];

const FOURIER = ["fourier", "fourier-galerkin"];

/** The first scheme of a model is its default. */
export const MODELS: Record<Id, { dimensions: number[]; schemes: string[] }> = {
  "serre": { dimensions: [1], schemes: ["finite-volume"] },
  "shallow-water": { dimensions: [1], schemes: ["finite-volume"] },
  "kdv": {
    dimensions: [1],
    schemes: [
      ...FOURIER,
      ...["fourier-split", "central", "splitting", "zabusky-kruskal", "celf", "hopscotch", "goda"],
      ...["ist-local", "ist-global", "kruskal", "tappert", "spectral-leapfrog", "fornberg-whitham"],
      ...["spectral-crank-nicolson", "spectral-dop853", "spectral-midpoint", "spectral-sdirk3"],
      "feng-mitsui",
    ],
  },
  "bbm": { dimensions: [1], schemes: [...FOURIER, "fourier-split", "upwind"] },
  "nls": { dimensions: [1], schemes: [...FOURIER, "leapfrog", "celf"] },
  "hyperbolic-bbm": { dimensions: [1], schemes: ["upwind", "fourier-split"] },
  "hyperbolic-nls": { dimensions: [1], schemes: FOURIER },
  "kp": { dimensions: [1, 2], schemes: ["fourier", "splitting", "feng-mitsui"] },
  "benney-luke": { dimensions: [1, 2], schemes: ["fourier", "midpoint", "exact-quadrature"] },
};

export async function loadModel(choice: ModelChoice): Promise<WaterModel> {
  const { serre, shallowWater } = await import("../models/serre/equations.ts");
  return choice.id === "serre" ? serre(choice) : shallowWater(choice);
}

const theta = z.number().min(1).max(2).default(1.2);

export const schemeSchema = keys({
  id: z.enum(["finite-volume"]).default("finite-volume"),
  reconstruction: z.discriminatedUnion("id", [
    keys({ id: z.literal("hybrid"), theta }),
    keys({ id: z.literal("minmod"), theta }),
    keys({ id: z.literal("constant") }),
  ]).prefault({ id: "hybrid" }),
  flux: keys({ id: z.enum(["central-upwind", "rusanov"]) }).prefault({ id: "central-upwind" }),
  integrator: keys({ id: z.enum(["ssp-rk2", "ssp-rk3", "euler"]) }).prefault({ id: "ssp-rk2" }),
});

/** The pieces that a case's scheme names. */
export function piecesOf(choice: z.output<typeof schemeSchema>): Record<string, Piece> {
  const { id, ...options } = choice.reconstruction;
  return {
    reconstruction: { hybrid, minmod, constant }[id](options),
    flux: { "central-upwind": centralUpwind, rusanov }[choice.flux.id](),
    integrator: { "ssp-rk2": sspRk2, "ssp-rk3": sspRk3, euler }[choice.integrator.id](),
  };
}
