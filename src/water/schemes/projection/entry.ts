/** The keys of Parisot's projection scheme. */
import * as z from "zod";
import { CLOSED_SIDES, OPEN_SIDES, scheme, SOURCE_TERMS } from "../../../schema/entry.ts";
import { flux, reconstruction } from "../../../schema/pieces.ts";
import { formula, keys, positive } from "../../../schema/values.ts";
import { entries as projectedModels } from "../../models/projected/entry.ts";

export const entry = scheme({
  schema: keys({
    id: z.literal("projection"),
    order: z.int().min(1).max(2).optional().describe(
      "in space and time: by default 2, and in 2D 1",
    ),
    integrator: keys({ id: z.enum(["midpoint", "euler"]) }).optional(),
    reconstruction: reconstruction.optional(),
    flux: flux.prefault({ id: "central-upwind" }),
    form: z.enum(["velocity", "pressure", "compact"]).default("velocity")
      .describe("the unknown of the projection"),
    incremental: z.boolean().default(false).describe("at order 1, predicts with the old pressure"),
    tolerance: z.number().min(0).default(0)
      .describe("skips the projection while the constraint's residual is within it"),
    coupling: formula("x", "y", "t").optional()
      .describe("a formula for the weight of dispersion, from 0 to 1"),
    adaptive: keys({
      from: z.number().min(0).describe("the velocity up to which it is 0, in m/s"),
      to: positive.describe("the velocity from which it is 1"),
    }).optional().describe("takes that weight from the vertical velocity"),
  }),
  models: ["serre", "shallow-water", ...projectedModels.map(({ schema }) => schema.shape.id.value)],
  features: [
    ...["2D", "bed", "moving bed", "dry", "alpha", ...SOURCE_TERMS] as const,
    ...[...CLOSED_SIDES, ...OPEN_SIDES, "zone", "pressure"] as const,
  ],
  order: 2,
  integrators: ["midpoint", "euler"],
  fields: ({ coupling, adaptive }) => coupling !== undefined || adaptive ? ["coupling"] : [],
  load: async (...given) => (await import("./options.ts")).projectionOf(...given),
});
