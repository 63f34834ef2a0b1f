import { InputError } from "../../core/errors.ts";
import { ordered } from "../../io/ordered.ts";
import { fromFile, fromProfile, type Ground } from "../files/levels.ts";
import type { CheckedCase } from "../schema.ts";
import { type Built, overGrid } from "../../schema/site.ts";

type Choice = CheckedCase["bed"];

/** The bed at the centres of the cells, at t = 0. */
export async function bedOf(choice: Choice, ground: Ground): Promise<Built<Float64Array, Choice>> {
  const path = ["bed"];
  if (typeof choice !== "object") return { value: overGrid(choice, ground.grid, path)(0), choice };
  const { file, points, positive, ...others } = choice;
  if (file !== undefined) return await fromFile({ ...choice, file }, path, ground);
  const [stray] = Object.keys(others);
  if (stray) throw new InputError([...path, stray], "this is for a file. Remove this key.");
  const levels = fromProfile(ordered(points!, "bed.points", ground.warn), path, ground);
  return { value: positive === "down" ? levels.map((z) => -z) : levels, choice };
}
