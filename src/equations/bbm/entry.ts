/** The keys of the Benjamin-Bona-Mahony equation and of its hyperbolic form. */
import * as z from "zod";
import { equation } from "../../schema/entry.ts";
import { keys, positive } from "../../schema/values.ts";
import { FOURIER_ORDERS } from "../scalar/orders.ts";

export const entry = equation({
  schema: keys({
    id: z.literal("bbm"),
    c0: z.number().default(0).describe("the speed of long waves"),
  }),
  dimensions: [1],
  schemes: { ...FOURIER_ORDERS, "fourier-split": 4, "upwind": 4 },
  load: async (choice) => (await import("./equation.ts")).bbm(choice),
});

export const hyperbolicEntry = equation({
  schema: keys({ id: z.literal("hyperbolic-bbm"), epsilon: positive.default(1e-3) }),
  dimensions: [1],
  schemes: { "upwind": 3, "fourier-split": 3 },
  load: async (choice) => (await import("./hyperbolic-bbm.ts")).hyperbolicBbm(choice),
});
