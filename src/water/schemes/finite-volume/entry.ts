/** The keys of the default scheme in 1D. */
import * as z from "zod";
import { CLOSED_SIDES, OPEN_SIDES, scheme, SOURCE_TERMS } from "../../../schema/entry.ts";
import { INTEGRATORS, pieceKeys, withPieces } from "../../../schema/pieces.ts";
import { dryDepth, keys } from "../../../schema/values.ts";
import type { Parameters } from "../../models/serre/parameters.ts";

export const entry = scheme({
  schema: keys({
    id: z.literal("finite-volume"),
    ...pieceKeys("hybrid", "central-upwind", "ssp-rk2"),
    dry: dryDepth,
  }),
  models: ["serre", "shallow-water"],
  features: [
    "bed",
    "dry",
    "alpha",
    "breaking",
    ...SOURCE_TERMS,
    ...CLOSED_SIDES,
    ...OPEN_SIDES,
    "zone",
  ],
  order: 2,
  integrators: INTEGRATORS,
  async load(choice, { parameters }) {
    const { finiteVolume } = await import("./scheme.ts");
    return withPieces(finiteVolume(parameters as Parameters), choice);
  },
});
