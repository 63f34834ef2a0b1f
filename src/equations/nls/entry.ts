/** The keys of the nonlinear Schrödinger equation and of its hyperbolic form. */
import * as z from "zod";
import { equation } from "../../schema/entry.ts";
import { keys, positive } from "../../schema/values.ts";
import { FOURIER_ORDERS } from "../scalar/orders.ts";

export const entry = equation({
  schema: keys({ id: z.literal("nls"), beta: z.number().default(2) }),
  dimensions: [1],
  schemes: { ...FOURIER_ORDERS, leapfrog: 2, celf: 2 },
  load: async (choice) => (await import("./equation.ts")).nls(choice),
});

export const hyperbolicEntry = equation({
  schema: keys({
    id: z.literal("hyperbolic-nls"),
    beta: z.number().default(2),
    tau: positive.default(1e-6),
  }),
  dimensions: [1],
  schemes: { ...FOURIER_ORDERS, fourier: 5 },
  load: async (choice) => (await import("./hyperbolic-nls.ts")).hyperbolicNls(choice),
});
