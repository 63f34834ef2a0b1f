/** From a case to a problem: every check that can be made before a run is made here. */
import type { Backend } from "../core/backend.ts";
import type { Equation } from "../core/equation.ts";
import { InputError, type Warn } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";
import { quoted, suggestion } from "../core/text.ts";
import type { FileReader } from "../io/reader.ts";
import { BACKENDS } from "../kernels/backends.ts";
import { checkCase } from "./check.ts";
import { waterProblem } from "./water.ts";

export interface ProblemOptions {
  /** By default `simd`, or `plain` with a warning where WebAssembly cannot be used. */
  readonly backend?: Backend;
  /** Receives each warning about the case: `console.warn` by default. */
  readonly warn?: Warn;
  /** Fetches the files that the case names: by default from disk, in the working folder. */
  readonly read?: FileReader;
  /** Models from outside the package, which the case can then name by their ids. */
  readonly models?: readonly Equation[];
}

function devicesFor(backend?: Backend): Problem["devices"] {
  if (backend === undefined) return [BACKENDS.simd, BACKENDS.plain];
  if (Object.hasOwn(BACKENDS, backend)) return [BACKENDS[backend]];
  const mend = suggestion(String(backend), Object.keys(BACKENDS));
  throw new InputError("backend", `${quoted(backend)} is not known. ${mend}`);
}

export async function problem(
  input: unknown,
  { backend, read, warn = console.warn, models = [] }: ProblemOptions & { read: FileReader },
): Promise<Problem> {
  const devices = devicesFor(backend);
  // A case that is refused gets its one error, and no warnings before it.
  const warnings: string[] = [];
  const note: Warn = (message) => warnings.push(message);
  const given = checkCase(input, models.map(({ id }) => id));
  const built = "bed" in given
    ? await waterProblem(given, read, note)
    : await (await import("./equations/problem.ts")).equationProblem(given, models, note);
  for (const message of warnings) warn(message);
  return { ...built, devices, warn };
}
