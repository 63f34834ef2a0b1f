/** The keys of the Benney-Luke equation. */
import * as z from "zod";
import { equation } from "../../schema/entry.ts";
import { keys, positive } from "../../schema/values.ts";

const atLeastZero = z.number().min(0);

export const entry = equation({
  schema: keys({
    id: z.literal("benney-luke"),
    a: atLeastZero.default(0),
    b: atLeastZero.default(1 / 3),
    mu: positive.default(0.1),
    epsilon: atLeastZero.default(0.1),
    A: atLeastZero.default(0),
    B: atLeastZero.default(0),
  }),
  dimensions: [1, 2],
  schemes: { "fourier": 4, "midpoint": 2, "exact-quadrature": 2 },
  load: async (choice) => {
    return (await import("./equation.ts")).benneyLuke(choice);
  },
});
