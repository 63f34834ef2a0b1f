/** The kinds of value that a case is made of. */
import * as z from "zod";
import { messageOf } from "../core/errors.ts";
import { parseFormula } from "./formula.ts";

export { keys } from "../core/keys.ts";

export const positive = z.number().positive();
export const gravity = positive.default(9.81).describe("gravity, in m/s²");
export const dryDepth = positive.optional()
  .describe("the depth in m up to which a cell is dry: by default 1e-4 of the greatest, or 0.01");
export const stiffness = positive.optional()
  .describe("the stiffness, in m²/s²: by default 30gh, for the greatest depth");

/** A number, or the text of a formula in the given variables. */
export function formula(...variables: string[]): z.ZodUnion<[z.ZodNumber, z.ZodString]> {
  const text = z.string().superRefine((source, context) => {
    try {
      parseFormula(source, variables);
    } catch (error) {
      context.addIssue(messageOf(error));
    }
  });
  return z.union([z.number(), text]);
}

/** A check that an object has only one of some keys, or at most one. */
export function oneOf(
  names: readonly string[],
  { optional = false } = {},
): (value: Record<string, unknown>, context: z.RefinementCtx) => void {
  return (value, context) => {
    const given = names.filter((name) => value[name] !== undefined);
    if (given.length > 1) context.addIssue(`it has both ${given.join(" and ")}. Keep one.`);
    if (given.length === 0 && !optional) context.addIssue(`it needs one of: ${names.join(", ")}.`);
  };
}
