/** The keys of the Serre equations and of their close relatives. */
import * as z from "zod";
import { model } from "../../../schema/entry.ts";
import { gravity, keys, positive } from "../../../schema/values.ts";
import { friction, manning } from "../../terms/friction.ts";

const equations = () => import("./equations.ts");

/** The source terms of `serre` and `shallow-water`. */
const SOURCES = {
  keys: { manning },
  terms: friction,
  sliders: { manning: { label: "friction n", range: [0, 0.05] } },
} as const;

export const entries = [
  model({
    schema: keys({
      id: z.literal("serre"),
      g: gravity,
      ...SOURCES.keys,
      // Below 1, short waves grow without bound.
      alpha: z.number().min(1).default(1).describe("1.159 improves the speed of short waves"),
      // The check of a case turns breaking off first, for a scheme that lacks it.
      breaking: z.boolean().default(true)
        .describe("turns fronts that are too steep into bores, where the scheme can"),
    }),
    terms: SOURCES.terms,
    sliders: { alpha: { label: "dispersion α", range: [1, 1.3] }, ...SOURCES.sliders },
    load: async (choice) => (await equations()).serre(choice),
  }),
  model({
    schema: keys({ id: z.literal("shallow-water"), g: gravity, ...SOURCES.keys }),
    terms: SOURCES.terms,
    sliders: SOURCES.sliders,
    load: async (choice) => (await equations()).shallowWater(choice),
  }),
  model({
    schema: keys({
      id: z.literal("viscous-serre"),
      g: gravity,
      viscosity: z.number().min(0).default(0.045).describe("γ, in m²/s"),
    }),
    load: async (choice) => (await equations()).viscousSerre(choice),
  }),
  model({
    schema: keys({
      id: z.literal("boussinesq"),
      g: gravity,
      depth: positive.optional()
        .describe("the depth in the dispersive term: by default the still depth"),
    }),
    load: async (choice) => (await equations()).boussinesq(choice),
  }),
] as const;
