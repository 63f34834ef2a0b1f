/** The schemes of five papers on the Serre equations, their models, and one of high order. */
import * as z from "zod";
import type { Parameters } from "../../models/serre/parameters.ts";
import { keys } from "../values.ts";
import { scheme } from "./family.ts";

export const models = [] as const;
export const schemes = [
  scheme({
    schema: keys({
      id: z.literal("high-order"),
      order: z.union([z.literal(2), z.literal(4), z.literal(6)]).default(4),
      conserve: z.array(z.enum(["mass", "energy"])).default([]),
      dissipative: z.boolean().optional(),
      keepTime: z.boolean().default(false),
    }),
    models: ["serre"],
    features: ["bed", "alpha", "wall", "periodic", "zone"],
    async load(choice, { parameters }) {
      const { highOrder } = await import("../../models/serre/high-order/scheme.ts");
      return highOrder(parameters as Parameters, choice);
    },
  }),
];
export const states = [] as const;
export const equations = [] as const;
