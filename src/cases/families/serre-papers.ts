/** The schemes of five papers on the Serre equations, their models, and one of high order. */
import * as z from "zod";
import { equation, model, scheme, state } from "../../schema/family.ts";
import { flux, integrator, INTEGRATORS, reconstruction, withPieces } from "../../schema/pieces.ts";
import { gravity, keys, positive } from "../../schema/values.ts";
import type { Parameters } from "../../water/models/serre/parameters.ts";

export const models = [
  model({
    schema: keys({
      id: z.literal("viscous-serre"),
      g: gravity,
      viscosity: z.number().min(0).default(0.045),
    }),
    load: async (choice) =>
      (await import("../../water/models/serre/equations.ts")).viscousSerre(choice),
  }),
  model({
    schema: keys({ id: z.literal("boussinesq"), g: gravity, depth: positive.optional() }),
    load: async (choice) =>
      (await import("../../water/models/serre/equations.ts")).boussinesq(choice),
  }),
];

type Id<Schema extends z.ZodType> = z.input<Schema> extends { id: infer Name } ? Name : never;

interface PieceKeys {
  reconstruction: z.ZodPrefault<typeof reconstruction>;
  flux: z.ZodPrefault<typeof flux>;
  integrator: z.ZodPrefault<typeof integrator>;
}

/** The keys that name a scheme's pieces, with those of its paper as their defaults. */
function pieces(
  edges: Id<typeof reconstruction>,
  faces: Id<typeof flux>,
  stages: Id<typeof integrator>,
): PieceKeys {
  return {
    reconstruction: reconstruction.prefault({ id: edges }),
    flux: flux.prefault({ id: faces }),
    integrator: integrator.prefault({ id: stages }),
  };
}

const CLOSED = ["wall", "periodic"] as const;

const highOrder = scheme({
  schema: keys({
    id: z.literal("high-order"),
    order: z.number().refine((order) => [2, 4, 6].includes(order), {
      error: ({ input }) => `${input} is not known. Choose from: 2, 4, 6.`,
    }).default(4),
    conserve: z.array(z.enum(["mass", "energy"])).default([]),
    dissipative: z.boolean().optional(),
    keepTime: z.boolean().default(false),
  }),
  models: ["serre"],
  features: ["bed", "alpha", ...CLOSED, "zone"],
  order: 4,
  async load({ order, ...choice }, { parameters }) {
    const { highOrder } = await import("../../water/schemes/high-order/scheme.ts");
    return highOrder(parameters as Parameters, { ...choice, order: order as 2 | 4 | 6 });
  },
});

const zoppou = ([
  ["fdvm1", 1, "constant", "euler"],
  ["fdvm2", 2, "minmod", "ssp-rk2"],
] as const).map(([id, order, edges, stages]) =>
  scheme({
    schema: keys({
      id: z.literal(id),
      ...pieces(edges, "central-upwind", stages),
      solver: z.enum(["elimination", "cyclic-reduction"]).optional(),
    }),
    models: ["serre"],
    features: ["bed", ...CLOSED, "zone", "inflow", "gpu"],
    order,
    integrators: INTEGRATORS,
    async load(choice, { parameters }) {
      const { fdvm } = await import("../../water/schemes/zoppou/fdvm.ts");
      return withPieces(fdvm(parameters as Parameters, order, choice.solver), choice);
    },
  })
);

const fdvm3 = scheme({
  schema: keys({ id: z.literal("fdvm3"), ...pieces("koren", "central-upwind", "ssp-rk3") }),
  models: ["serre"],
  features: ["bed", ...CLOSED, "zone", "inflow"],
  order: 3,
  integrators: INTEGRATORS,
  async load(choice, { parameters }) {
    const { fdvm3 } = await import("../../water/schemes/zoppou/fdvm3.ts");
    return withPieces(fdvm3(parameters as Parameters), choice);
  },
});

const fevm2 = scheme({
  schema: keys({ id: z.literal("fevm2"), ...pieces("minmod", "central-upwind", "ssp-rk2") }),
  models: ["serre"],
  features: ["bed", ...CLOSED, "zone"],
  order: 2,
  integrators: INTEGRATORS,
  async load(choice, { parameters }) {
    const { fevm2 } = await import("../../water/schemes/zoppou/fevm2.ts");
    return withPieces(fevm2(parameters as Parameters), choice);
  },
});

const pitt = (["leapfrog", "lax-wendroff"] as const).map((mass) =>
  scheme({
    schema: keys({ id: z.literal(`pitt-${mass}`) }),
    models: ["serre"],
    features: CLOSED,
    order: 2,
    async load(_, { parameters }) {
      const { pittDifferences: differences } = await import(
        "../../water/schemes/zoppou/differences.ts"
      );
      return differences(parameters as Parameters, mass);
    },
  })
);

const leMetayer = scheme({
  schema: keys({ id: z.literal("le-metayer"), ...pieces("constant", "hll", "euler") }),
  models: ["serre", "shallow-water", "viscous-serre"],
  features: ["2D", "radial", ...CLOSED],
  order: 1,
  integrators: INTEGRATORS,
  async load(choice, { parameters }) {
    const { leMetayer } = await import("../../water/schemes/le-metayer/scheme.ts");
    return withPieces(leMetayer(parameters as Parameters), choice);
  },
});

const gavrilyuk = ([
  ["weno", 2, "weno3", "ssp-rk3"],
  ["muscl", 2, "van-leer", "ssp-rk2"],
  ["godunov", 1, "constant", "euler"],
] as const).map(([variant, order, edges, stages]) =>
  scheme({
    schema: keys({ id: z.literal(`gavrilyuk-${variant}`), ...pieces(edges, "hll", stages) }),
    models: ["serre", "boussinesq"],
    features: [...CLOSED, "zone", "inflow"],
    order,
    integrators: INTEGRATORS,
    async load(choice, { id, parameters }) {
      const { gavrilyuk } = await import("../../water/schemes/gavrilyuk/scheme.ts");
      return withPieces(gavrilyuk(id, parameters as Parameters, variant), choice);
    },
  })
);

const extended = { flux: flux.prefault({ id: "rusanov" }), lambda: positive.optional() };

const tkachenkoImex = scheme({
  schema: keys({
    id: z.literal("tkachenko-imex"),
    reconstruction: reconstruction.prefault({ id: "centred" }),
    ...extended,
  }),
  models: ["serre"],
  features: ["2D", "radial", ...CLOSED],
  order: 2,
  async load(choice, { parameters }) {
    const { tkachenko } = await import("../../water/schemes/tkachenko/scheme.ts");
    return withPieces(tkachenko(parameters as Parameters, "imex"), choice);
  },
});

const tkachenkoSplitting = scheme({
  schema: keys({
    id: z.literal("tkachenko-splitting"),
    splitting: z.enum(["additive", "sequential"]).default("sequential"),
    reconstruction: reconstruction.prefault({ id: "constant" }),
    ...extended,
  }),
  models: ["serre"],
  features: ["2D", "radial", ...CLOSED],
  order: 1,
  async load(choice, { parameters }) {
    const { tkachenko } = await import("../../water/schemes/tkachenko/scheme.ts");
    return withPieces(tkachenko(parameters as Parameters, choice.splitting), choice);
  },
});

export const schemes = [
  ...[highOrder, ...zoppou, fdvm3, fevm2, ...pitt],
  ...[leMetayer, ...gavrilyuk, tkachenkoImex, tkachenkoSplitting],
];

const level = z.enum(["mean", "star"]).default("mean");

export const states = [
  state({
    schema: keys({
      type: z.literal("wave-train"),
      roots: z.array(positive).length(3),
      waves: z.int().min(1),
      from: z.number().default(0),
      left: level,
      right: level,
    }),
    async build(choice, path, context) {
      return {
        value: (await import("../../water/schemes/gavrilyuk/initial.ts")).waveTrainOf(
          choice,
          path,
          context,
        ),
        choice,
      };
    },
  }),
];

export const equations = [
  equation({
    schema: keys({
      id: z.literal("bubbly-liquid"),
      liquidDensity: positive.default(1000),
      pressure: positive.default(1e5),
      radius: positive.default(1e-3),
      fraction: positive.lt(1).default(0.01),
      gamma: z.number().gt(1).default(1.4),
    }),
    dimensions: [1],
    schemes: { "tkachenko-imex": 2, "tkachenko-splitting": 1 },
    load: async (choice) =>
      (await import("../../equations/bubbly/equation.ts")).bubblyLiquid(choice),
  }),
];
