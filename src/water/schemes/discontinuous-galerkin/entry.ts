/** The keys of Zefzouf's discontinuous Galerkin scheme. */
import * as z from "zod";
import { CLOSED_SIDES, scheme } from "../../../schema/entry.ts";
import { keys, positive } from "../../../schema/values.ts";

const SSP = ["ssp-rk2", "ssp-rk3", "ssp-rk54"] as const;
const galerkin = () => import("./scheme.ts");

export const entry = scheme({
  schema: keys({
    id: z.literal("discontinuous-galerkin"),
    degree: z.int().min(1).max(5).default(2).describe("of the polynomial in a cell"),
    penalty: positive.optional().describe("of the elliptic solve"),
    flux: keys({ id: z.enum(["lax-friedrichs", "hllc"]) }).optional(),
    integrator: keys({ id: z.enum(SSP) }).optional(),
  }),
  models: ["serre", "serre-vorticity"],
  features: ["bed", "dry", "alpha", ...CLOSED_SIDES, "zone"],
  order: 2,
  integrators: SSP,
  points: async ({ degree }) => (await galerkin()).samplePoints(degree),
  load: async (choice, model) => (await galerkin()).discontinuousGalerkin(choice, model),
});
