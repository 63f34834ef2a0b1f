import * as z from "zod";

/** An object that takes no key but its own, and tells the check which those are. */
export function keys<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: ({ code }) => code === "unrecognized_keys" ? Object.keys(shape).join(" ") : undefined,
  });
}
