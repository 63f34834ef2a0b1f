/** The text of a case file. JSON is YAML too, so one parser reads both. */
import { isCollection, isMap, isNode, isScalar, LineCounter, parseDocument, stringify } from "yaml";
import { InputError, messageOf, type Path } from "../core/errors.ts";
import { quoted } from "../core/text.ts";
import { isTree } from "./shorthands.ts";

export interface CaseDocument {
  readonly data: unknown;
  /** The line of the value at a path, or of the nearest one around it. */
  lineOf(path: Path): number | undefined;
}

/** `place` names the text in messages. */
export function parseCaseText(text: string, place: string): CaseDocument {
  const lineCounter = new LineCounter();
  const options = { lineCounter, prettyErrors: false, merge: true, logLevel: "error" } as const;
  const document = parseDocument(text, options);
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;

  const [fault] = document.errors;
  if (fault) {
    const line = lineAt(Math.min(fault.pos[0], text.trimEnd().length));
    const excerpt = JSON.stringify(text.split("\n")[line - 1].trim().slice(0, 80));
    throw new InputError(
      text.trim().includes("\n") ? `${place}, line ${line}` : place,
      `${excerpt} is not valid YAML or JSON: ${fault.message.replace(/\.$/, "")}. ` +
        "Check the brackets and the indents up to there, and put formulas in quotes.",
    );
  }

  const lineOf = (path: Path): number | undefined => {
    if (path.length === 0) return undefined;
    const parent = document.getIn(path.slice(0, -1), true);
    const name = path[path.length - 1];
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === name)?.key
      : isCollection(parent) && parent.get(name, true);
    return isNode(node) && node.range ? lineAt(node.range[0]) : lineOf(path.slice(0, -1));
  };

  try {
    return { data: document.toJS(), lineOf };
  } catch (error) {
    throw new InputError(place, `${messageOf(error)}. Write the values out in place of aliases.`);
  }
}

/** A change to a case, written as `path=value` with the value in YAML. */
export function parseSetting(setting: string, place: string): [path: string, value: unknown] {
  const [, path, text] = setting.match(/^([^=]+)=(.+)$/s) ?? [];
  if (path) return [path.trim(), parseCaseText(text, `${place} ${path}`).data];
  throw new InputError(
    place,
    `${quoted(setting)} is not path=value. Write it as model.alpha=1.159.`,
  );
}

/** A case as YAML, with each key on one line, or if that is too long each of its parts. */
export function caseText(data: unknown, indent = ""): string {
  const options = { collectionStyle: "flow", lineWidth: 0, flowCollectionPadding: false } as const;
  return Object.entries(Object(data)).map(([key, value]) => {
    const [name, text] = [key, value].map((part) => stringify(part, options).trim());
    if (text.length < 80 || !isTree(value)) {
      return `${indent}${name}: ${text.replace(/\n\s*/g, " ")}\n`;
    }
    return `${indent}${name}:\n${caseText(value, `${indent}  `)}`;
  }).join("");
}
