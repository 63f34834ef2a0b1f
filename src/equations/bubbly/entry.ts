/** The keys of a liquid with gas bubbles. */
import * as z from "zod";
import { equation } from "../../schema/entry.ts";
import { keys, positive } from "../../schema/values.ts";

export const entry = equation({
  schema: keys({
    id: z.literal("bubbly-liquid"),
    liquidDensity: positive.default(1000).describe("in kg/m³"),
    pressure: positive.default(1e5).describe("that at rest, in Pa"),
    radius: positive.default(1e-3).describe("that of a bubble at rest, in metres"),
    fraction: positive.lt(1).default(0.01).describe("the bubbles' share of the volume"),
    gamma: z.number().gt(1).default(1.4).describe("the polytropic exponent of the gas"),
  }),
  dimensions: [1],
  schemes: { "tkachenko-imex": 2, "tkachenko-splitting": 1 },
  load: async (choice) => (await import("./equation.ts")).bubblyLiquid(choice),
});
