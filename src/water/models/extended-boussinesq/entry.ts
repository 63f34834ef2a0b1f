/** The keys of the extended Boussinesq equations, and of their corrected solitary wave. */
import * as z from "zod";
import { model, state } from "../../../schema/entry.ts";
import { gravity, keys, positive } from "../../../schema/values.ts";

const FORMS = ["factorized", "unfactorized", "fifth-factorized", "standard"] as const;

export const entry = model({
  schema: keys({
    id: z.literal("extended-boussinesq"),
    g: gravity,
    form: z.enum(FORMS).default("factorized").describe("how the dispersive terms are written"),
    alpha: z.union([z.number().min(1), z.literal("optimal")]).optional()
      .describe("tunes the dispersion: by default 1.061 if factorized, else 1"),
    deepest: positive.max(100).optional()
      .describe("the greatest kd that an optimal alpha is fitted to: 10 by default"),
  }).overwrite((given) => {
    return { ...given, alpha: given.alpha ?? (given.form === "factorized" ? 1.061 : 1) };
  }),
  lacks: ["2D", "bed", "moving bed", "dry"],
  load: async (choice) => (await import("./equations.ts")).extendedBoussinesq(choice),
});

export const initial = state({
  schema: keys({
    type: z.literal("corrected-solitary"),
    amplitude: positive,
    epsilon: positive.max(1).default(0.1).describe("the ε of the correctors"),
    at: z.number(),
    direction: z.enum(["right", "left"]).default("right"),
  }),
  build: async (...given) => (await import("./initial.ts")).correctedSolitary(...given),
});
