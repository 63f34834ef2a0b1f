/** The keys of the projected models, which lie between shallow water and full dispersion. */
import * as z from "zod";
import type { ModelEntry, SchemeFeature } from "../../../schema/entry.ts";
import { gravity, keys, positive } from "../../../schema/values.ts";
import type { Choice } from "./models.ts";

type Shape<Id extends string, Own> = { id: z.ZodLiteral<Id>; g: typeof gravity } & Own;

function projected<Id extends string, Own extends z.ZodRawShape>(
  id: Id,
  own: Own,
  lacks?: readonly SchemeFeature[],
): ModelEntry<z.ZodObject<Shape<Id, Own>, z.core.$strict>> {
  return {
    schema: keys({ id: z.literal(id), g: gravity, ...own }),
    lacks,
    load: async (choice: object) => (await import("./models.ts")).projectedModel(choice as Choice),
  };
}

export const entries = [
  projected("non-hydrostatic", {}),
  projected("peregrine", {}, ["dry"]),
  projected("projected-boussinesq", {}, ["dry"]),
  projected("yamazaki", {}),
  projected("linear-profile", {}, ["2D"]),
  projected("multilayer", {
    layers: z.int().min(1).max(32).default(2)
      .describe("how many, each of the same share of the depth"),
  }),
  projected("high-order-serre", {
    // A negative one would make the energy indefinite, and the projection singular.
    coefficients: z.array(z.number().min(0)).min(1).max(4).default([1 / 3])
      .describe("the aᵢ of c²/gd = 1/(1 + Σ aᵢ(kd)²ⁱ)"),
  }, ["2D", "bed", "moving bed"]),
  projected("fully-dispersive", {
    wavenumber: positive.optional()
      .describe("the one that has Airy's speed: by default the local mean"),
    window: positive.default(4).describe("the width over which that mean is taken, in depths"),
  }, ["2D"]),
] as const;
