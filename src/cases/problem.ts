/** From a case to a problem: every check that can be made before a run is made here. */
import type { Equation } from "../core/equation.ts";
import type { Warn } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";
import type { FileReader, FileSummary } from "../core/reader.ts";
import { asTree, isTree, type Tree } from "../core/tree.ts";
import type { FileTools } from "../schema/context.ts";
import { checkCase, checked } from "./check.ts";
import { checkDevice, type DeviceOptions, devicesFor } from "./devices.ts";
import { type CheckedCase, position } from "./schema.ts";
import { expanded } from "./shorthands.ts";
import { waterProblem } from "./water/problem.ts";

/** How a case is read, and where it runs. */
export interface ProblemOptions extends DeviceOptions {
  /** Receives each warning about the case: `console.warn` by default. */
  readonly warn?: Warn;
  /** Fetches the files that the case names: by default from disk, in the working folder. */
  readonly read?: FileReader;
  /** Models from outside the package, which the case can then name by their ids. */
  readonly models?: readonly Equation[];
}

function usesFiles({ bed, gauges }: Tree): boolean {
  const places = Object.values(asTree(gauges));
  return "file" in asTree(bed) || typeof asTree(gauges).file === "string" || places.some(isTree);
}

/** The gauges of a case that has been checked. The schema would drop one named `__proto__`. */
function gaugesIn(tree: unknown): CheckedCase["gauges"] {
  const given = Object.entries(asTree(asTree(tree).gauges));
  return Object.fromEntries(
    given.map(([name, at]) => [name, checked(position, at, ["gauges", name])]),
  );
}

/** Reads each file once, since several parts of a case may name it. */
function once(read: FileReader): FileReader {
  const files = new Map<string, ReturnType<FileReader>>();
  return (file) => files.get(file) ?? files.set(file, read(file)).get(file)!;
}

export async function problem(
  input: unknown,
  options: ProblemOptions & { read: FileReader },
): Promise<Problem> {
  const { warn = console.warn, models = [] } = options;
  // A case that is refused gets its one error, and no warnings before it.
  const warnings = new Set<string>();
  const files = new Map<string, FileSummary>();
  const tools: FileTools = {
    read: once(options.read),
    warn: (message) => warnings.add(message),
    note(path, file, facts) {
      const key = path.join(".");
      // A file is read again for a scheme's further points, and its first reading stands.
      if (!files.has(key)) files.set(key, { key, file: file.replace(/^.*[\\/]/, ""), ...facts });
    },
  };
  const tree = expanded(input);
  const whole = isTree(tree) && usesFiles(tree)
    ? await (await import("./files/domain-from-file.ts")).withDomainFromFile(tree, tools)
    : tree;
  const given = { ...checkCase(whole, models.map(({ id }) => id)), gauges: gaugesIn(whole) };
  checkDevice(options, given);
  const built = "bed" in given
    ? await waterProblem(given, tools)
    : await (await import("./equations/problem.ts")).equationProblem(given, models, tools);
  for (const message of warnings) warn(message);
  const read = [...files.values()].toSorted((a, b) =>
    Number(b.key === "bed") - Number(a.key === "bed")
  );
  return {
    ...built,
    ...(read.length > 0 && { files: read }),
    namedScheme: built.scheme,
    devices: devicesFor(options, built),
    warn,
  };
}
