/** The keys of Lteif and Gerbi's splitting scheme. */
import * as z from "zod";
import { CLOSED_SIDES, scheme } from "../../../schema/entry.ts";
import { keys } from "../../../schema/values.ts";

export const entry = scheme({
  schema: keys({
    id: z.literal("splitting"),
    reconstruction: keys({ id: z.enum(["weno5", "limited5", "constant"]) })
      .prefault({ id: "weno5" }),
    integrator: keys({ id: z.literal("rk4") }).prefault({ id: "rk4" }),
  }),
  models: ["extended-boussinesq"],
  features: ["alpha", ...CLOSED_SIDES, "zone"],
  order: 2,
  integrators: ["rk4"],
  load: async (choice, model) => (await import("./scheme.ts")).splitting(choice, model),
});
