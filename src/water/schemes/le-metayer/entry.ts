/** The keys of the scheme of Le Métayer, Gavrilyuk and Hank (2010). */
import * as z from "zod";
import { CLOSED_SIDES, scheme, SOURCE_TERMS } from "../../../schema/entry.ts";
import { INTEGRATORS, pieceKeys, withPieces } from "../../../schema/pieces.ts";
import { keys } from "../../../schema/values.ts";
import type { Parameters } from "../../models/serre/parameters.ts";

export const entry = scheme({
  schema: keys({ id: z.literal("le-metayer"), ...pieceKeys("constant", "hll", "euler") }),
  models: ["serre", "shallow-water", "viscous-serre"],
  features: ["2D", "radial", ...SOURCE_TERMS, ...CLOSED_SIDES],
  order: 1,
  integrators: INTEGRATORS,
  async load(choice, { parameters }) {
    const { leMetayer } = await import("./scheme.ts");
    return withPieces(leMetayer(parameters as Parameters), choice);
  },
});
