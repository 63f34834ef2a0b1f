/** The models, schemes and pieces that a case can name. A family's code loads on first use. */
import * as z from "zod";
import type { Model } from "../core/model.ts";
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

/** The first scheme of a model is its default. */
export const MODELS: Record<ModelChoice["id"], { dimensions: number[]; schemes: string[] }> = {
  "serre": { dimensions: [1], schemes: ["finite-volume"] },
  "shallow-water": { dimensions: [1], schemes: ["finite-volume"] },
};

export async function loadModel(choice: ModelChoice): Promise<Model> {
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
