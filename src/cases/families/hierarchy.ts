/** The hierarchy of models between shallow water and full dispersion, and their schemes. */
import * as z from "zod";
import {
  equation,
  model,
  type ModelEntry,
  scheme,
  type SchemeFeature,
  state,
} from "../../schema/family.ts";
import { flux, reconstruction } from "../../schema/pieces.ts";
import { formula, gravity, keys, oneOf, positive } from "../../schema/values.ts";

const number = z.number();
const order = z.int().min(1).max(2);

type Shape<Id extends string, Own> = { id: z.ZodLiteral<Id>; g: typeof gravity } & Own;

function projected<Id extends string, Own extends z.ZodRawShape>(
  id: Id,
  own: Own,
  lacks?: readonly SchemeFeature[],
): ModelEntry<z.ZodObject<Shape<Id, Own>, z.core.$strict>> {
  return {
    schema: keys({ id: z.literal(id), g: gravity, ...own }),
    lacks,
    async load(choice) {
      return (await import("../../water/models/projected/models.ts")).projectedModel(
        Object(choice),
      );
    },
  };
}

const PROJECTED = [
  projected("non-hydrostatic", {}),
  projected("peregrine", {}, ["dry"]),
  projected("projected-boussinesq", {}, ["dry"]),
  projected("yamazaki", {}),
  projected("linear-profile", {}, ["2D"]),
  projected("multilayer", { layers: z.int().min(1).max(32).default(2) }),
  projected(
    "high-order-serre",
    // A negative one would make the energy indefinite, and the projection singular.
    { coefficients: z.array(number.min(0)).min(1).max(4).default([1 / 3]) },
    ["2D", "bed", "moving bed"],
  ),
  projected(
    "fully-dispersive",
    { wavenumber: positive.optional(), window: positive.default(4) },
    ["2D"],
  ),
] as const;

const FORMS = ["factorized", "unfactorized", "fifth-factorized", "standard"] as const;

export const models = [
  ...PROJECTED,
  model({
    schema: keys({
      id: z.literal("serre-vorticity"),
      g: gravity,
      vorticity: number.optional(),
      shear: number.optional(),
      enstrophy: number.min(0).optional(),
    })
      .superRefine(oneOf(["vorticity", "shear"], { optional: true }))
      .superRefine(oneOf(["vorticity", "enstrophy"], { optional: true })),
    async load(choice) {
      return (await import("../../water/models/vorticity/equations.ts")).serreVorticity(choice);
    },
  }),
  model({
    schema: keys({
      id: z.literal("extended-boussinesq"),
      g: gravity,
      form: z.enum(FORMS).default("factorized"),
      alpha: z.union([number.min(1), z.literal("optimal")]).optional(),
      deepest: positive.max(100).optional(),
    }).overwrite((given) => {
      return { ...given, alpha: given.alpha ?? (given.form === "factorized" ? 1.061 : 1) };
    }),
    lacks: ["2D", "bed", "moving bed", "dry"],
    async load(choice) {
      const { extendedBoussinesq } = await import(
        "../../water/models/extended-boussinesq/equations.ts"
      );
      return extendedBoussinesq(choice);
    },
  }),
] as const;

const SSP = ["ssp-rk2", "ssp-rk3", "ssp-rk54"] as const;
const galerkin = () => import("../../water/schemes/discontinuous-galerkin/scheme.ts");
const bedless = () => import("../../equations/projected/equations.ts");

const projectionKeys = keys({
  id: z.literal("projection"),
  order: order.optional(),
  integrator: keys({ id: z.enum(["midpoint", "euler"]) }).optional(),
  reconstruction: reconstruction.optional(),
  flux: flux.prefault({ id: "central-upwind" }),
  form: z.enum(["velocity", "pressure", "compact"]).default("velocity"),
  incremental: z.boolean().default(false),
  tolerance: number.min(0).default(0),
  coupling: formula("x", "y", "t").optional(),
  adaptive: keys({ from: number.min(0), to: positive }).optional(),
});

export const schemes = [
  scheme({
    schema: projectionKeys,
    models: ["serre", "shallow-water", ...PROJECTED.map(({ schema }) => schema.shape.id.value)],
    features: [
      ...["2D", "bed", "moving bed", "dry", "alpha"] as const,
      ...["wall", "periodic", "zone", "inflow", "pressure", "open"] as const,
    ],
    order: 2,
    integrators: ["midpoint", "euler"],
    fields: ({ coupling, adaptive }) => coupling !== undefined || adaptive ? ["coupling"] : [],
    load: async (...given) => (await import("./projection.ts")).projectionOf(...given),
  }),
  scheme({
    schema: keys({
      id: z.literal("discontinuous-galerkin"),
      degree: z.int().min(1).max(5).default(2),
      penalty: positive.optional(),
      flux: keys({ id: z.enum(["lax-friedrichs", "hllc"]) }).optional(),
      integrator: keys({ id: z.enum(SSP) }).optional(),
    }),
    models: ["serre", "serre-vorticity"],
    features: ["bed", "dry", "alpha", "wall", "periodic", "zone"],
    order: 2,
    integrators: SSP,
    points: async ({ degree }) => (await galerkin()).samplePoints(degree),
    load: async (choice, model) => (await galerkin()).discontinuousGalerkin(choice, model),
  }),
  scheme({
    schema: keys({
      id: z.literal("splitting"),
      reconstruction: keys({ id: z.enum(["weno5", "limited5", "constant"]) })
        .prefault({ id: "weno5" }),
      integrator: keys({ id: z.literal("rk4") }).prefault({ id: "rk4" }),
    }),
    models: ["extended-boussinesq"],
    features: ["alpha", "wall", "periodic", "zone"],
    order: 2,
    integrators: ["rk4"],
    async load(choice, model) {
      return (await import("../../water/schemes/splitting/scheme.ts")).splitting(choice, model);
    },
  }),
] as const;

export const states = [
  state({
    schema: keys({
      type: z.literal("corrected-solitary"),
      amplitude: positive,
      epsilon: positive.max(1).default(0.1),
      at: number,
      direction: z.enum(["right", "left"]).default("right"),
    }),
    build: async (...given) => (await import("./hierarchy-states.ts")).correctedSolitary(...given),
  }),
  state({
    schema: keys({
      type: z.literal("shear"),
      omega: formula("x").default(0),
      e: formula("x").default(0),
    }),
    build: async (...given) => (await import("./hierarchy-states.ts")).shear(...given),
  }),
] as const;

const alpha = positive.default(1);

export const equations = [
  equation({
    schema: keys({ id: z.literal("kdv-bbm"), alpha, beta: number.default(-0.5) }),
    dimensions: [1],
    schemes: { "projection": 2, "well-balanced": 1 },
    load: async (choice) => (await bedless()).kdvBbm(choice),
  }),
  equation({
    schema: keys({
      id: z.literal("camassa-holm"),
      alpha,
      gamma: number.default(1),
      kappa: number.default(0),
    }),
    dimensions: [1],
    schemes: { projection: 2 },
    load: async (choice) => (await bedless()).camassaHolm(choice),
  }),
  equation({
    schema: keys({
      id: z.literal("potential-bbm"),
      alpha,
      beta: number.default(0),
      gamma: number.default(1),
    }),
    dimensions: [1],
    schemes: { projection: 2 },
    load: async (choice) => (await bedless()).potentialBbm(choice),
  }),
  equation({
    schema: keys({
      id: z.literal("abcd"),
      a: number.default(0),
      b: positive.default(1 / 6),
      c: number.default(0),
      d: positive.default(1 / 6),
      alpha: number.default(1),
    }).refine(
      ({ a, c }) => a === c || Math.max(a, c) <= 0,
      "with these a and c, short waves grow. Make them equal, or neither above 0.",
    ),
    dimensions: [1],
    schemes: { projection: 2 },
    load: async (choice) => (await bedless()).abcd(choice),
  }),
] as const;
