/** The keys of the scheme of order 2, 4 or 6. */
import * as z from "zod";
import { CLOSED_SIDES, scheme } from "../../../schema/entry.ts";
import { keys } from "../../../schema/values.ts";
import type { Parameters } from "../../models/serre/parameters.ts";

export const entry = scheme({
  schema: keys({
    id: z.literal("high-order"),
    order: z.number().refine((order) => [2, 4, 6].includes(order), {
      error: ({ input }) => `${input} is not known. Choose from: 2, 4, 6.`,
    }).default(4).describe("in space: 2, 4 or 6"),
    conserve: z.array(z.enum(["mass", "energy"])).default([])
      .describe("what relaxation makes exact"),
    dissipative: z.boolean().optional().describe("lets the energy follow what the equations take"),
    keepTime: z.boolean().default(false)
      .describe("keeps to the output times under relaxation, and loses an order"),
  }),
  models: ["serre"],
  features: ["bed", "alpha", ...CLOSED_SIDES, "zone"],
  order: 4,
  async load({ order, ...choice }, { parameters }) {
    const { highOrder } = await import("./scheme.ts");
    return highOrder(parameters as Parameters, { ...choice, order: order as 2 | 4 | 6 });
  },
});
