/**
 * Writes docs/case.schema.json and docs/case-keys.md from the schemas that check a case:
 *
 *     deno run -RW .ci/docs/case-reference.ts && deno fmt docs
 */
import { caseJsonSchema, choicesOf, type Json, namesOf } from "../../src/cases/json-schema.ts";
import { asTree } from "../../src/core/tree.ts";

const OPENING = `# The keys of a case

[\`case-reference.ts\`](../.ci/docs/case-reference.ts) writes this page and
[the JSON Schema](case.schema.json) from the schemas that check a case.
[The case file](case-file.md) says how the keys work together.
`;

const BOUNDS = { minimum: "≥", exclusiveMinimum: ">", maximum: "≤", exclusiveMaximum: "<" };

const code = (value: unknown): string =>
  `\`${typeof value === "string" ? value : JSON.stringify(value)}\``;

function takes(json: Json): string {
  const kinds = choicesOf(json).flatMap((choice) => {
    if (choice.enum || "const" in choice) return (choice.enum ?? [choice.const]).map(code);
    if (choice.properties) return namesOf(choice).length > 0 ? [] : "keys";
    const bounds = Object.entries(BOUNDS).filter(([key]) => Math.abs(Number(choice[key])) < 1e9);
    const kind = { string: "text", array: "list", object: "keys" }[choice.type!] ?? choice.type;
    return [kind, ...bounds.map(([key, sign]) => `${sign} ${choice[key]}`)].join(" ");
  });
  return [...new Set(kinds)].join(", ");
}

/** A row for each key under a schema, and the names under which the key is the same. */
function rowsOf(json: Json, prefix = "", within: string[] = []): [string[], string[]][] {
  return choicesOf(json).flatMap((choice) => {
    const names = prefix ? within : namesOf(choice);
    const keys = Object.entries(choice.properties ?? {}).filter(([key]) =>
      key !== "id" && key !== "type"
    );
    return keys.flatMap(([key, inner]): [string[], string[]][] => {
      const usual = inner.default === undefined
        ? ""
        : code(asTree(inner.default).id ?? inner.default);
      const given = choice.required?.includes(key) ? "required" : usual;
      const row = [code(prefix + key), takes(inner), given, inner.description ?? ""];
      return [[row, names], ...rowsOf(inner, `${prefix}${key}.`, names)];
    });
  });
}

function section(title: string, json: Json): string {
  const names = [...new Set(choicesOf(json).flatMap(namesOf))];
  const byKey = Map.groupBy(rowsOf(json), ([[key]]) => key);
  const groups = Map.groupBy([...byKey.values()].flat(), ([row]) => row.join("|"));
  const rows = [...groups.values()].map((group) => {
    const [key, ...cells] = group[0][0];
    const owners = [...new Set(group.flatMap(([, names]) => names))];
    return [key, ...(names.length > 0 ? [owners.map(code).join(", ")] : []), ...cells];
  });
  const head = ["Key", ...(names.length > 0 ? ["Of"] : []), "Takes", "Default", "Meaning"];
  const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`);
  const choices = names.length > 0 ? ` One of ${names.map(code).join(", ")}.` : "";
  return `## ${title}\n\n${json.description}${choices}\n\n${lines.join("")}`;
}

export function caseReference(): string {
  const [water, bedless] = caseJsonSchema().anyOf!.map(({ properties }) => properties!);
  const { description, anyOf: [, sides] = [] } = water.boundaries;
  const sections = { ...water, boundaries: { ...sides.properties!.left, description } };
  const parts = Object.entries(sections).map(([key, json]) => section(key, json));
  return [OPENING, ...parts, section("model, with no bed", bedless.model)].join("\n");
}

if (import.meta.main) {
  const inDocs = (name: string): URL => new URL(`../../docs/${name}`, import.meta.url);
  await Deno.writeTextFile(inDocs("case.schema.json"), `${JSON.stringify(caseJsonSchema())}\n`);
  await Deno.writeTextFile(inDocs("case-keys.md"), caseReference());
}
