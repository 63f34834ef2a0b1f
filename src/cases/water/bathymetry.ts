/** The bathymetry of a case, from a number, a formula, points or a file. */
import { InputError } from "../../core/errors.ts";
import { ordered } from "../../io/ordered.ts";
import { overGrid } from "../../schema/context.ts";
import {
  elevationsFromFile,
  elevationsFromProfile,
  type FileContext,
  type Surveyed,
} from "../files/elevations.ts";
import type { CheckedCase } from "../schema.ts";

type Choice = CheckedCase["bed"];

/** The bed at the centres of the cells, at t = 0. A source term's input is read in the same way. */
export async function bathymetryOf(
  choice: Choice,
  ground: FileContext,
  path = ["bed"],
): Promise<Surveyed<Choice>> {
  if (typeof choice !== "object") return { value: overGrid(choice, ground.grid, path)(0), choice };
  const { file, points, positive, ...others } = choice;
  if (file !== undefined) return await elevationsFromFile({ ...choice, file }, path, ground);
  const [stray] = Object.keys(others);
  if (stray) throw new InputError([...path, stray], "this is for a file. Remove this key.");
  const levels = elevationsFromProfile(
    ordered(points!, `${path.join(".")}.points`, ground.warn),
    path,
    ground,
  );
  return { value: positive === "down" ? levels.map((z) => -z) : levels, choice };
}
