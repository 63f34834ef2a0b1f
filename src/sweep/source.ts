/** A sweep file and what it names, as the case of each run. */
import { dirname } from "node:path";
import { checked } from "../cases/check.ts";
import { type CaseDocument, parseCaseText } from "../cases/document.ts";
import { withValue } from "../cases/set.ts";
import { InputError, messageOf, type Path } from "../core/errors.ts";
import type { FoundFile } from "../core/reader.ts";
import { quoted } from "../core/text.ts";
import { asTree, isTree, type Tree } from "../core/tree.ts";
import { anchored, caseTextOf, openCase } from "../host/case-source.ts";
import { decode } from "../io/decode.ts";
import { filesIn } from "../io/files.ts";
import { parseCombinations } from "./combinations.ts";
import { type Design, designOf } from "./design.ts";
import { sweepSchema } from "./schema.ts";

export type Change = readonly [path: string, value: unknown];

export interface SweepSource extends Design {
  /** The folder from which the base's files are found. */
  readonly folder: string;
  caseAt(index: number): unknown;
  /** A run by its number and its values, for a message. */
  labelAt(index: number): string;
  /** An error in the case of a run, with the file and the line that caused it. */
  locate(error: InputError, index: number): InputError;
}

interface Document extends CaseDocument {
  readonly name: string;
  readonly folder: string;
}

const EXAMPLE = "Write base: solitary, and under it vary: { initial.amplitude: [0.1, 0.2] }.";

function fileAt(name: string, folder: string, what: string): Promise<FoundFile> {
  return filesIn(folder)(name).catch((error) => {
    throw new InputError(name, `cannot read this ${what}: ${messageOf(error)}. Check the path.`);
  });
}

async function documentOf(given: unknown, from: string): Promise<Document> {
  if (typeof given !== "string") {
    return { data: given, lineOf: () => undefined, name: "the sweep", folder: from };
  }
  const found = await fileAt(given, from, "sweep file");
  const document = parseCaseText(caseTextOf(found, given), given);
  return { ...document, name: given, folder: dirname(found.path) };
}

function placeOf({ name, lineOf }: Omit<Document, "folder">, path: Path): string {
  const line = lineOf(path);
  return line ? `${name}, line ${line}` : name;
}

function withPlace<T>(document: Document, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError) || error.path.length === 0) throw error;
    throw new InputError(placeOf(document, error.path), error.message);
  }
}

async function baseOf(base: string | Tree, sweep: Document): Promise<Document> {
  if (typeof base === "string") return { ...await openCase(base, sweep.folder), name: base };
  return { ...sweep, data: base, lineOf: (path) => sweep.lineOf(["base", ...path]) };
}

/**
 * Reads a sweep. `given` is a sweep, or the path of its file from the folder `from`. `changes` are
 * to its base.
 */
export async function openSweep(
  given: unknown,
  from: string,
  changes: readonly Change[] = [],
): Promise<SweepSource> {
  const document = await documentOf(given, from);
  const { data, folder } = document;
  if (!isTree(data) || "model" in data && !("base" in data)) {
    throw new InputError(document.name, `it holds no keys of a sweep. ${EXAMPLE}`);
  }
  const sweep = withPlace(document, () => checked(sweepSchema, data));
  const rows = typeof sweep.table === "string"
    ? parseCombinations(decode((await fileAt(sweep.table, folder, "table")).bytes), sweep.table)
    : sweep.table;
  const design = withPlace(document, () => designOf(sweep, rows));
  const base = await baseOf(sweep.base, document);
  const shared = changes.reduce((tree, [path, value]) => withValue(tree, path, value), base.data);

  const labelAt = (index: number): string => {
    const values = Object.entries(design.valuesAt(index));
    const list = values.map(([path, value]) => `${path} = ${quoted(value)}`).join(", ");
    return `run ${index + 1} of ${design.count} (${list})`;
  };

  const culprit = ({ path }: InputError): string => {
    const place = `${path.join(".")}.`;
    const isNear = (one: string): boolean => place.startsWith(`${one}.`) || one.startsWith(place);
    const varied = design.paths.findLast(isNear);
    if (varied === undefined) {
      if (changes.some(([one]) => isNear(one))) return "--set";
      return base.lineOf(path) ? placeOf(base, path) : document.name;
    }
    if (varied in asTree(sweep.vary)) return placeOf(document, ["vary", varied]);
    if (varied in asTree(sweep.sample?.ranges)) {
      return placeOf(document, ["sample", "ranges", varied]);
    }
    return typeof sweep.table === "string" ? sweep.table : placeOf(document, ["table"]);
  };

  return {
    ...design,
    folder: base.folder,
    labelAt,
    caseAt: (index) =>
      Object.entries(design.valuesAt(index)).reduce(
        (tree, [path, value]) => withValue(tree, path, anchored(path, value, folder)),
        shared,
      ),
    locate: (error, index) => {
      return new InputError(`${culprit(error)}, ${labelAt(index)}`, error.message);
    },
  };
}
