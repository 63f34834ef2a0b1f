/** The keys of the schemes of Gavrilyuk et al. (2020), and of their wave train. */
import * as z from "zod";
import { CLOSED_SIDES, OPEN_SIDES, scheme, SOURCE_TERMS, state } from "../../../schema/entry.ts";
import { INTEGRATORS, pieceKeys, withPieces } from "../../../schema/pieces.ts";
import { keys, positive } from "../../../schema/values.ts";
import type { Parameters } from "../../models/serre/parameters.ts";

export const entries = ([
  ["weno", 2, "weno3", "ssp-rk3"],
  ["muscl", 2, "van-leer", "ssp-rk2"],
  ["godunov", 1, "constant", "euler"],
] as const).map(([variant, order, edges, stages]) =>
  scheme({
    schema: keys({ id: z.literal(`gavrilyuk-${variant}`), ...pieceKeys(edges, "hll", stages) }),
    models: ["serre", "boussinesq"],
    features: [...SOURCE_TERMS, ...CLOSED_SIDES, "zone", ...OPEN_SIDES],
    order,
    integrators: INTEGRATORS,
    async load(choice, { id, parameters }) {
      const { gavrilyuk } = await import("./scheme.ts");
      return withPieces(gavrilyuk(id, parameters as Parameters, variant), choice);
    },
  })
);

const level = z.enum(["mean", "star"]).default("mean").describe("the level water on that side");

export const initial = state({
  schema: keys({
    type: z.literal("wave-train"),
    roots: z.array(positive).length(3)
      .describe("three depths, rising. The last two are those of the trough and the crest"),
    waves: z.int().min(1).describe("how many"),
    from: z.number().default(0).describe("the x of the first trough"),
    left: level,
    right: level,
  }),
  async build(choice, path, context) {
    return { value: (await import("./initial.ts")).waveTrainOf(choice, path, context), choice };
  },
});
