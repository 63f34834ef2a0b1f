/** The keys of an initial condition from a file. */
import * as z from "zod";
import { state } from "../../schema/entry.ts";
import { surveySchema } from "../../schema/file-keys.ts";
import { keys } from "../../schema/values.ts";

export const initial = state({
  schema: keys({ type: z.literal("file"), ...surveySchema.shape }),
  build: async (...given) => (await import("./initial-from-file.ts")).initialFromFile(...given),
});
