/** An initial state from a file. */
import * as z from "zod";
import { surveySchema } from "../files/file-keys.ts";
import { keys } from "../../schema/values.ts";
import { state } from "../../schema/family.ts";

export const states = [
  state({
    schema: keys({ type: z.literal("file"), ...surveySchema.shape }),
    build: async (...given) => (await import("../files/stated.ts")).stated(...given),
  }),
];
