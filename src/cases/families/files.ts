/** An initial state from a file. */
import * as z from "zod";
import { state } from "../../schema/family.ts";
import { surveySchema } from "../../schema/file-keys.ts";
import { keys } from "../../schema/values.ts";

export const states = [
  state({
    schema: keys({ type: z.literal("file"), ...surveySchema.shape }),
    build: async (...given) =>
      (await import("../files/initial-from-file.ts")).initialFromFile(...given),
  }),
];
