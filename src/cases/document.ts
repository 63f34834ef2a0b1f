/** The text of a case file. JSON is YAML too, so one parser reads both. */
import { isCollection, isMap, isNode, isScalar, LineCounter, parseDocument, stringify } from "yaml";
import { InputError, messageOf, type Path } from "../core/errors.ts";
import { checkLimit, MOST } from "../core/limits.ts";
import { quoted } from "../core/text.ts";
import { asTree } from "../core/tree.ts";
import { orderToKeep } from "./gauge-order.ts";
import { bare, decimalComma, unclosed } from "./syntax.ts";

export interface CaseDocument {
  readonly data: unknown;
  /** The line of the value at a path, or of the nearest one around it. */
  lineOf(path: Path): number | undefined;
}

/** How deep the brackets, or the indents, go. The parser would run out of stack on thousands. */
function nestingOf(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const [mark] of bare(text).matchAll(/[[\]{}]|^[ ?-]+/gm)) {
    depth += "[{".includes(mark) ? 1 : "]}".includes(mark) ? -1 : 0;
    deepest = Math.max(deepest, depth, mark.length >> 2);
  }
  return deepest;
}

/** Adds the order of the gauges to a case, or to the base of a sweep, where it would be lost. */
function keepGaugeOrder(tree: unknown): void {
  if (!isMap(tree) || tree.has("gaugeOrder")) return;
  const gauges = tree.get("gauges");
  const order = isMap(gauges) && orderToKeep(gauges.items.map(({ key }) => String(key)));
  if (order) tree.set("gaugeOrder", order);
}

/** Parses a case. `place` names the text in messages. */
export function parseCaseText(text: string, place: string): CaseDocument {
  checkLimit(place, text.length, "characters", "caseFile", "Put long lists in files of their own.");
  checkLimit(place, nestingOf(text), "levels of nesting", "nesting", "Check its brackets.");
  const lineCounter = new LineCounter();
  const options = { lineCounter, prettyErrors: false, merge: true, logLevel: "error" } as const;
  const document = parseDocument(text, options);
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;

  const placeAt = (offset: number): string => {
    return text.trim().includes("\n") ? `${place}, line ${lineAt(offset)}` : place;
  };

  const [fault] = document.errors;
  if (fault) {
    const { offset, problemText } = unclosed(text) ?? {
      offset: Math.min(fault.pos[0], text.trimEnd().length),
      problemText: `${fault.message.replace(/\.$/, "")}. ` +
        "Check the brackets and the indents up to there, and put formulas in quotes.",
    };
    const excerpt = JSON.stringify(text.split("\n")[lineAt(offset) - 1].trim().slice(0, 80));
    throw new InputError(placeAt(offset), `${excerpt} is not valid YAML or JSON: ${problemText}`);
  }
  const comma = decimalComma(document, text);
  if (comma) throw new InputError(placeAt(comma.offset), comma.problemText);

  const lineOf = (path: Path): number | undefined => {
    if (path.length === 0) return undefined;
    const parent = document.getIn(path.slice(0, -1), true);
    const name = path[path.length - 1];
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === name)?.key
      : isCollection(parent) && parent.get(name, true);
    return isNode(node) && node.range ? lineAt(node.range[0]) : lineOf(path.slice(0, -1));
  };

  for (const tree of [document.contents, document.get("base")]) keepGaugeOrder(tree);
  try {
    return { data: document.toJS({ maxAliasCount: MOST.aliases }), lineOf };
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

/** A value as YAML on one line. */
export function inline(value: unknown): string {
  const options = { collectionStyle: "flow", lineWidth: 0, flowCollectionPadding: false } as const;
  return stringify(value, options).trim().replace(/\n\s*/g, " ");
}

/** A case as YAML, with each key on one line, or if that is too long each of its parts. */
export function caseText(data: unknown, indent = ""): string {
  return Object.entries(asTree(data)).map(([key, value]) => {
    const [name, text] = [`${indent}${inline(key)}:`, inline(value)];
    if (text.length < 80 || typeof value !== "object") return `${name} ${text}\n`;
    if (!Array.isArray(value)) return `${name}\n${caseText(value, `${indent}  `)}`;
    return `${name}\n${value.map((item) => `${indent}  - ${inline(item)}\n`).join("")}`;
  }).join("");
}
