/** The keys of the Kadomtsev-Petviashvili equation. */
import * as z from "zod";
import { equation } from "../../schema/entry.ts";
import { keys } from "../../schema/values.ts";

export const entry = equation({
  schema: keys({
    id: z.literal("kp"),
    alpha: z.number().default(6),
    beta: z.number().default(1),
    gamma: z.number().default(3),
    delta: z.number().default(0),
  }),
  dimensions: [1, 2],
  schemes: { "fourier": 4, "splitting": 2, "feng-mitsui": 2 },
  load: async (choice) => (await import("./equation.ts")).kp(choice),
});
