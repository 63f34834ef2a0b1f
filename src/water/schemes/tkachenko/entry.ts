/** The keys of the schemes of Tkachenko, Gavrilyuk and Massoni (2022). */
import * as z from "zod";
import { CLOSED_SIDES, scheme } from "../../../schema/entry.ts";
import { flux, reconstruction, withPieces } from "../../../schema/pieces.ts";
import { keys, stiffness } from "../../../schema/values.ts";
import type { Parameters } from "../../models/serre/parameters.ts";

const extended = { flux: flux.prefault({ id: "rusanov" }), lambda: stiffness };

const imex = scheme({
  schema: keys({
    id: z.literal("tkachenko-imex"),
    reconstruction: reconstruction.prefault({ id: "centred" }),
    ...extended,
  }),
  models: ["serre"],
  features: ["2D", "radial", ...CLOSED_SIDES],
  order: 2,
  async load(choice, { parameters }) {
    const { tkachenko } = await import("./scheme.ts");
    return withPieces(tkachenko(parameters as Parameters, "imex"), choice);
  },
});

const splitting = scheme({
  schema: keys({
    id: z.literal("tkachenko-splitting"),
    splitting: z.enum(["additive", "sequential"]).default("sequential")
      .describe("Lie's, or the paper's as printed"),
    reconstruction: reconstruction.prefault({ id: "constant" }),
    ...extended,
  }),
  models: ["serre"],
  features: ["2D", "radial", ...CLOSED_SIDES],
  order: 1,
  async load(choice, { parameters }) {
    const { tkachenko } = await import("./scheme.ts");
    return withPieces(tkachenko(parameters as Parameters, choice.splitting), choice);
  },
});

export const entries = [imex, splitting] as const;
