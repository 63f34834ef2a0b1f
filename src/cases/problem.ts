/** From a case to a problem: every check that can be made before a run is made here. */
import type { Equation } from "../core/equation.ts";
import type { Warn } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";
import type { FileReader } from "../io/reader.ts";
import { checkCase } from "./check.ts";
import { checkDevice, type DeviceOptions, devicesFor } from "./devices.ts";
import { waterProblem } from "./water.ts";

export interface ProblemOptions extends DeviceOptions {
  /** Receives each warning about the case: `console.warn` by default. */
  readonly warn?: Warn;
  /** Fetches the files that the case names: by default from disk, in the working folder. */
  readonly read?: FileReader;
  /** Models from outside the package, which the case can then name by their ids. */
  readonly models?: readonly Equation[];
}

export async function problem(
  input: unknown,
  { read, warn = console.warn, models = [], ...device }: ProblemOptions & { read: FileReader },
): Promise<Problem> {
  // A case that is refused gets its one error, and no warnings before it.
  const warnings: string[] = [];
  const note: Warn = (message) => warnings.push(message);
  const given = checkCase(input, models.map(({ id }) => id));
  checkDevice(device, given);
  const built = "bed" in given
    ? await waterProblem(given, read, note)
    : await (await import("./equations/problem.ts")).equationProblem(given, models, note);
  for (const message of warnings) warn(message);
  return { ...built, devices: devicesFor(device, built), warn };
}
