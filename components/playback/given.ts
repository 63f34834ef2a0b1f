/** The case that a request stands for. */
import type { CaseDocument } from "../../src/cases/document.ts";
import { withValue } from "../../src/cases/set.ts";
import { requirePreset } from "../../src/presets/presets.ts";
import type { Change, Given, Request } from "./request.ts";

/** A semicolon or a new line ends a change only if another follows, so a value may hold either. */
const BETWEEN_CHANGES = /[;\n]\s*(?=[^=;\n,:(){}<>"']+=)/;

async function documentOf(given: Given): Promise<CaseDocument> {
  if ("text" in given) {
    return (await import("../../src/cases/document.ts")).parseCaseText(given.text, given.name);
  }
  const data = "data" in given ? given.data : requirePreset(given.preset).case;
  return { data, lineOf: () => undefined };
}

async function authoredChanges({ authored }: Request): Promise<Change[]> {
  if (typeof authored !== "string") return Object.entries(authored ?? {});
  const { parseSetting } = await import("../../src/cases/document.ts");
  const settings = authored.trim().replace(/;$/, "").split(BETWEEN_CHANGES);
  return settings.filter(Boolean).map((setting) => parseSetting(setting.trim(), "changes"));
}

/** The case with all its changes made, and those changes in order. */
export async function caseOf(request: Request): Promise<CaseDocument & { changes: Change[] }> {
  const { data, lineOf } = await documentOf(request.given);
  const changes = [...await authoredChanges(request), ...request.changes];
  return {
    data: changes.reduce((tree, [path, value]) => withValue(tree, path, value), data),
    lineOf,
    changes,
  };
}
