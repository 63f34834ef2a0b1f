/** The hierarchy of models between shallow water and full dispersion, and their schemes. */
import * as z from "zod";
import { formula, gravity, keys, oneOf, positive } from "../values.ts";
import { equation, type Feature, model, type ModelEntry, scheme, state } from "./family.ts";
import { flux, reconstruction } from "./pieces.ts";

const number = z.number();
const order = z.int().min(1).max(2);

type Shape<Id extends string, Own> = { id: z.ZodLiteral<Id>; g: typeof gravity } & Own;

function projected<Id extends string, Own extends z.ZodRawShape>(
  id: Id,
  own: Own,
  lacks?: readonly Feature[],
): ModelEntry<z.ZodObject<Shape<Id, Own>, z.core.$strict>> {
  return {
    schema: keys({ id: z.literal(id), g: gravity, ...own }),
    lacks,
    async load(choice) {
      return (await import("../../models/projection/models.ts")).projectedModel(Object(choice));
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

export const models = [...PROJECTED] as const;

export const projectionKeys = keys({
  id: z.literal("projection"),
  order: order.optional(),
  integrator: keys({ id: z.enum(["midpoint", "euler"]) }).optional(),
  reconstruction: z.discriminatedUnion("id", [
    keys({ id: z.literal("van-leer") }),
    ...reconstruction.options,
  ]).optional(),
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
    integrators: ["midpoint", "euler"],
    fields: ({ coupling, adaptive }) => coupling !== undefined || adaptive ? ["coupling"] : [],
    load: async (...given) => (await import("./projection.ts")).projectionOf(...given),
  }),
] as const;

export const states = [] as const;
export const equations = [] as const;
