/** The keys of the Korteweg-de Vries equation, and the orders of its schemes. */
import * as z from "zod";
import { equation } from "../../schema/entry.ts";
import { keys, positive } from "../../schema/values.ts";
import { FOURIER_ORDERS } from "../scalar/orders.ts";

const notZero = z.number().refine(
  (value) => value !== 0,
  "0 leaves no dispersion. Give another number.",
);

export const entry = equation({
  schema: keys({
    id: z.literal("kdv"),
    alpha: z.number().optional(),
    beta: notZero.optional(),
    c0: z.number().optional().describe("the speed of long waves"),
    depth: positive.optional().describe("gives the coefficients of water so deep"),
    g: positive.optional().describe("gravity, in m/s²"),
  }),
  dimensions: [1],
  schemes: {
    ...FOURIER_ORDERS,
    "fourier-split": 4,
    "central": 4,
    "splitting": 2,
    "zabusky-kruskal": 2,
    "celf": 2,
    "hopscotch": 2,
    "goda": 1,
    "ist-local": 2,
    "ist-global": 2,
    "kruskal": 2,
    "tappert": 1,
    "spectral-leapfrog": 2,
    "fornberg-whitham": 2,
    "spectral-crank-nicolson": 2,
    "spectral-dop853": 8,
    "spectral-midpoint": 2,
    "spectral-sdirk3": 3,
    "feng-mitsui": 2,
  },
  load: async (choice) => (await import("./equation.ts")).kdv(choice),
});
