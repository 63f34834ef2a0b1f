/** The keys of the default scheme in 2D. */
import * as z from "zod";
import { sspRk2, sspRk3 } from "../../../numerics/integrators.ts";
import { scheme } from "../../../schema/entry.ts";
import { dryDepth, keys, positive, stiffness } from "../../../schema/values.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { entry as finiteVolume } from "../finite-volume/entry.ts";

export const entry = scheme({
  schema: keys({
    id: z.literal("hyperbolic"),
    lambda: stiffness,
    substeps: z.int().min(1).max(16).default(1)
      .describe("the steps of the stiff part in each step of the water"),
    arrival: positive.optional()
      .describe("the height that counts as an arrival: by default 5% of the waves'"),
    dry: dryDepth,
    integrator: keys({ id: z.enum(["ssp-rk2", "ssp-rk3"]) }).prefault({ id: "ssp-rk2" }),
  }),
  models: ["serre", "shallow-water"],
  features: [...finiteVolume.features, "2D", "edge", "gpu"],
  order: 2,
  integrators: ["ssp-rk2", "ssp-rk3"],
  async load({ integrator: { id } }, { parameters }) {
    const { hyperbolic } = await import("./scheme.ts");
    return hyperbolic(parameters as Parameters, id === "ssp-rk3" ? sspRk3() : sspRk2());
  },
});
