/** What a reader has done to an experiment. */
import { inline, parseCaseText } from "../../src/cases/document.ts";
import { textWithValue } from "../../src/cases/edit.ts";
import { expanded } from "../../src/cases/shorthands.ts";
import { asTree, isTree, type Tree } from "../../src/core/tree.ts";
import type { Change } from "../playback/request.ts";

/**
 * The controls' changes are kept apart from the text. The sliders take their ranges from the text,
 * and so have the same ones for whoever opens the link.
 */
export interface Edits {
  /** The case that was last run from the editor. */
  readonly text?: string;
  /** What the controls have changed since, in order. */
  readonly changes: readonly Change[];
}

export const NO_EDITS: Edits = { changes: [] };

export function withChange({ text, changes }: Edits, change: Change): Edits {
  return { text, changes: [...changes.filter(([path]) => path !== change[0]), change] };
}

export function settingOf([path, value]: Change): string {
  return `${path}=${inline(value)}`;
}

/** The whole case as it runs. */
export function editedText(original: string, { text = original, changes }: Edits): string {
  return changes.reduce((edited, [path, value]) => textWithValue(edited, path, value), text);
}

/** The keys of a case's text, with no shorthands. A text that does not parse has none. */
export function treeOf(text: string): Tree {
  try {
    return asTree(expanded(parseCaseText(text, "case").data));
  } catch {
    return {};
  }
}

/** Where a case differs from another, in words. */
export function differences(before: unknown, after: unknown, path: string[] = []): string[] {
  if (isTree(after) && (isTree(before) || before === undefined)) {
    const keys = new Set([...Object.keys(after), ...Object.keys(asTree(before))]);
    return [...keys].flatMap((key) => differences(asTree(before)[key], after[key], [...path, key]));
  }
  if (after === undefined) return [`no ${path.join(".")}`];
  if (before !== undefined && inline(before) === inline(after)) return [];
  return [typeof after === "object" ? path.join(".") : `${path.join(".")} = ${after}`];
}
