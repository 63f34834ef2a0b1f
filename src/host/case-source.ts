/** The case that a command names, with its `--set` changes, as a problem. */
import { dirname, extname, resolve } from "node:path";
import type { CaseDocument } from "../cases/document.ts";
import { problem, type ProblemOptions } from "../cases/problem.ts";
import { withValue } from "../cases/set.ts";
import { InputError, messageOf } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import type { Problem } from "../core/problem.ts";
import type { FileReader, FoundFile } from "../core/reader.ts";
import { suggestion } from "../core/text.ts";
import { isTree } from "../core/tree.ts";
import { decode } from "../io/decode.ts";
import { digestOfFile, filesIn } from "../io/files.ts";
import { presetNamed, PRESETS } from "../presets/presets.ts";
import { userFolder } from "./terminal.ts";

/** The text of a case or a sweep. A file that is far too large for one is refused unread. */
export function caseTextOf(found: FoundFile, name: string): string {
  if (found.parts) checkLimit(name, found.parts.length, "bytes", "caseFile", "Check the path.");
  return decode(found.bytes);
}

/** A preset, or a case file by its path from a folder. */
export async function openCase(
  name: string,
  from: string,
): Promise<CaseDocument & { folder: string }> {
  const preset = presetNamed(name);
  if (preset) return { data: preset.case, lineOf: () => undefined, folder: "." };
  const found = await filesIn(from)(name).catch((error) => {
    const hint = extname(name)
      ? "Check the path, or make a case file with undular init."
      : `Give a file with its extension. Nor is it a preset. ${
        suggestion(name, Object.keys(PRESETS))
      }`;
    throw new InputError(name, `cannot read this case file: ${messageOf(error)}. ${hint}`);
  });
  const { parseCaseText } = await import("../cases/document.ts");
  const document = parseCaseText(caseTextOf(found, name), name);
  if (isTree(document.data)) return { ...document, folder: dirname(found.path) };
  throw new InputError(name, "it holds no keys of a case. Make a case file with undular init.");
}

/** The value for a path in a case, with the files that it names found from a folder. */
export function anchored(path: string, value: unknown, folder: string): unknown {
  if (/(^|\.)file$/.test(path) && typeof value === "string") return resolve(folder, value);
  if (Array.isArray(value)) return value.map((item) => anchored("", item, folder));
  if (!isTree(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, anchored(key, item, folder)]),
  );
}

/** A file that is named on the command line is found from where the command was typed. */
export async function changeOf(setting: string): Promise<[path: string, value: unknown]> {
  const [path, value] = (await import("../cases/document.ts")).parseSetting(setting, "--set");
  return [path, anchored(path, value, userFolder())];
}

/** A reader that notes the digest of each file, by its path. */
export function noting(read: FileReader, digests: Record<string, string>): FileReader {
  return async (file) => {
    const found = await read(file);
    digests[found.path] = await digestOfFile(found);
    return found;
  };
}

export async function loadProblem(
  name: string,
  settings: readonly string[],
  { inputs, ...options }: ProblemOptions & { readonly inputs?: Record<string, string> },
): Promise<Problem> {
  const { data, lineOf, folder } = await openCase(name, userFolder());
  const changes = await Promise.all(settings.map(changeOf));
  const input = changes.reduce((tree, [path, value]) => withValue(tree, path, value), data);
  try {
    const read = inputs ? noting(filesIn(folder), inputs) : filesIn(folder);
    return await problem(input, { ...options, read });
  } catch (error) {
    if (!(error instanceof InputError) || error.path.length === 0) throw error;
    const place = `${error.path.join(".")}.`;
    const isSet = changes.some(([path]) => place.startsWith(`${path}.`) || path.startsWith(place));
    const line = lineOf(error.path);
    throw new InputError(isSet ? "--set" : line ? `${name}, line ${line}` : name, error.message);
  }
}
