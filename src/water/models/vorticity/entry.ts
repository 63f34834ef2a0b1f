/** The keys of the Serre equations with vorticity, and of their initial shear. */
import * as z from "zod";
import { model, state } from "../../../schema/entry.ts";
import { formula, gravity, keys, oneOf } from "../../../schema/values.ts";

export const entry = model({
  schema: keys({
    id: z.literal("serre-vorticity"),
    g: gravity,
    vorticity: z.number().optional().describe("a constant one, in 1/s"),
    shear: z.number().optional().describe("v♯ of a general profile, in m/s"),
    enstrophy: z.number().min(0).optional().describe("E of a general profile, in m³/s²"),
  })
    .superRefine(oneOf(["vorticity", "shear"], { optional: true }))
    .superRefine(oneOf(["vorticity", "enstrophy"], { optional: true })),
  load: async (choice) => (await import("./equations.ts")).serreVorticity(choice),
});

export const initial = state({
  schema: keys({
    type: z.literal("shear"),
    omega: formula("x").default(0).describe("a formula that is added to v♯/h"),
    e: formula("x").default(0).describe("a formula that is added to E/h³"),
  }),
  build: async (...given) => (await import("./initial.ts")).shear(...given),
});
