/** An initial state from a file. */
import * as z from "zod";
import { surveySchema } from "../file-keys.ts";
import { keys } from "../values.ts";
import { state } from "./family.ts";

export const states = [
  state({
    schema: keys({ type: z.literal("file"), ...surveySchema.shape }),
    build: async (...given) => (await import("../stated.ts")).stated(...given),
  }),
];
