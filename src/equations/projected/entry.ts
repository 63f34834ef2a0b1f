/** The keys of the equations with no bed that Parisot's projection solves. */
import * as z from "zod";
import { equation } from "../../schema/entry.ts";
import { keys, positive } from "../../schema/values.ts";

const equations = () => import("./equations.ts");
const alpha = positive.default(1);

export const entries = [
  equation({
    schema: keys({ id: z.literal("kdv-bbm"), alpha, beta: z.number().default(-0.5) }),
    dimensions: [1],
    schemes: { "projection": 2, "well-balanced": 1 },
    load: async (choice) => (await equations()).kdvBbm(choice),
  }),
  equation({
    schema: keys({
      id: z.literal("camassa-holm"),
      alpha,
      gamma: z.number().default(1),
      kappa: z.number().default(0),
    }),
    dimensions: [1],
    schemes: { projection: 2 },
    load: async (choice) => (await equations()).camassaHolm(choice),
  }),
  equation({
    schema: keys({
      id: z.literal("potential-bbm"),
      alpha,
      beta: z.number().default(0),
      gamma: z.number().default(1),
    }),
    dimensions: [1],
    schemes: { projection: 2 },
    load: async (choice) => (await equations()).potentialBbm(choice),
  }),
  equation({
    schema: keys({
      id: z.literal("abcd"),
      a: z.number().default(0),
      b: positive.default(1 / 6),
      c: z.number().default(0),
      d: positive.default(1 / 6),
      alpha: z.number().default(1),
    }).refine(
      ({ a, c }) => a === c || Math.max(a, c) <= 0,
      "with these a and c, short waves grow. Make them equal, or neither above 0.",
    ),
    dimensions: [1],
    schemes: { projection: 2 },
    load: async (choice) => (await equations()).abcd(choice),
  }),
] as const;
