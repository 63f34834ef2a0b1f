/** The keys of the schemes of Zoppou, Pitt and Roberts (2017), and of Pitt's thesis. */
import * as z from "zod";
import { CLOSED_SIDES, OPEN_SIDES, scheme, SOURCE_TERMS } from "../../../schema/entry.ts";
import { INTEGRATORS, pieceKeys, withPieces } from "../../../schema/pieces.ts";
import { keys } from "../../../schema/values.ts";
import type { Parameters } from "../../models/serre/parameters.ts";

const fdvm1And2 = ([
  ["fdvm1", 1, "constant", "euler"],
  ["fdvm2", 2, "minmod", "ssp-rk2"],
] as const).map(([id, order, edges, stages]) =>
  scheme({
    schema: keys({
      id: z.literal(id),
      ...pieceKeys(edges, "central-upwind", stages),
      solver: z.enum(["elimination", "cyclic-reduction"]).optional()
        .describe("of the elliptic system: by default elimination, and on gpu the other"),
    }),
    models: ["serre"],
    features: ["bed", ...SOURCE_TERMS, ...CLOSED_SIDES, "zone", ...OPEN_SIDES, "gpu"],
    order,
    integrators: INTEGRATORS,
    async load(choice, { parameters }) {
      const { fdvm } = await import("./fdvm.ts");
      return withPieces(fdvm(parameters as Parameters, order, choice.solver), choice);
    },
  })
);

const fdvm3 = scheme({
  schema: keys({ id: z.literal("fdvm3"), ...pieceKeys("koren", "central-upwind", "ssp-rk3") }),
  models: ["serre"],
  features: ["bed", ...SOURCE_TERMS, ...CLOSED_SIDES, "zone", ...OPEN_SIDES],
  order: 3,
  integrators: INTEGRATORS,
  async load(choice, { parameters }) {
    const { fdvm3 } = await import("./fdvm3.ts");
    return withPieces(fdvm3(parameters as Parameters), choice);
  },
});

const fevm2 = scheme({
  schema: keys({ id: z.literal("fevm2"), ...pieceKeys("minmod", "central-upwind", "ssp-rk2") }),
  models: ["serre"],
  features: ["bed", ...SOURCE_TERMS, ...CLOSED_SIDES, "zone"],
  order: 2,
  integrators: INTEGRATORS,
  async load(choice, { parameters }) {
    const { fevm2 } = await import("./fevm2.ts");
    return withPieces(fevm2(parameters as Parameters), choice);
  },
});

const pitt = (["leapfrog", "lax-wendroff"] as const).map((mass) =>
  scheme({
    schema: keys({ id: z.literal(`pitt-${mass}`) }),
    models: ["serre"],
    features: CLOSED_SIDES,
    order: 2,
    async load(_, { parameters }) {
      const { pittDifferences } = await import("./differences.ts");
      return pittDifferences(parameters as Parameters, mass);
    },
  })
);

export const entries = [...fdvm1And2, fdvm3, fevm2, ...pitt];
