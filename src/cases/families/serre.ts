/** The Serre and shallow-water equations, with the schemes of the flume and of the basin. */
import * as z from "zod";
import { sspRk2, sspRk3 } from "../../numerics/integrators.ts";
import { model, scheme, SOURCE_TERMS } from "../../schema/family.ts";
import { flux, integrator, INTEGRATORS, reconstruction, withPieces } from "../../schema/pieces.ts";
import { gravity, keys, positive } from "../../schema/values.ts";
import type { Parameters } from "../../water/models/serre/parameters.ts";
import { friction, manning } from "../../water/terms/friction.ts";

export const models = [
  model({
    schema: keys({
      id: z.literal("serre"),
      g: gravity,
      manning,
      // Below 1, short waves grow without bound.
      alpha: z.number().min(1).default(1),
      // The check of a case turns it off first, for a scheme that lacks it.
      breaking: z.boolean().default(true),
    }),
    terms: friction,
    load: async (choice) => (await import("../../water/models/serre/equations.ts")).serre(choice),
  }),
  model({
    schema: keys({ id: z.literal("shallow-water"), g: gravity, manning }),
    terms: friction,
    load: async (choice) =>
      (await import("../../water/models/serre/equations.ts")).shallowWater(choice),
  }),
];

const PHYSICS = ["bed", "dry", "alpha", ...SOURCE_TERMS, "breaking"] as const;
const ENDS = ["wall", "periodic", "zone", "inflow"] as const;

export const schemes = [
  scheme({
    schema: keys({
      id: z.literal("finite-volume"),
      reconstruction: reconstruction.prefault({ id: "hybrid" }),
      flux: flux.prefault({ id: "central-upwind" }),
      integrator: integrator.prefault({ id: "ssp-rk2" }),
      dry: positive.optional(),
    }),
    models: ["serre", "shallow-water"],
    features: [...PHYSICS, ...ENDS],
    order: 2,
    integrators: INTEGRATORS,
    async load(choice, { parameters }) {
      const { finiteVolume } = await import("../../water/schemes/finite-volume/scheme.ts");
      return withPieces(finiteVolume(parameters as Parameters), choice);
    },
  }),
  scheme({
    schema: keys({
      id: z.literal("hyperbolic"),
      lambda: positive.optional(),
      substeps: z.int().min(1).max(16).default(1),
      arrival: positive.optional(),
      dry: positive.optional(),
      integrator: keys({ id: z.enum(["ssp-rk2", "ssp-rk3"]) }).prefault({ id: "ssp-rk2" }),
    }),
    models: ["serre", "shallow-water"],
    features: [...PHYSICS, ...ENDS, "2D", "edge", "gpu"],
    order: 2,
    integrators: ["ssp-rk2", "ssp-rk3"],
    async load(choice, { parameters }) {
      const { hyperbolic } = await import("../../water/schemes/hyperbolic/scheme.ts");
      return hyperbolic(
        parameters as Parameters,
        choice.integrator.id === "ssp-rk3" ? sspRk3() : sspRk2(),
      );
    },
  }),
];
