/** The JSON Schema of a case file, for editors. It is made from the schemas that check a case. */
import * as z from "zod";
import { gaugeFileSchema, geographic } from "../schema/file-keys.ts";
import { MODELS } from "./catalogue.ts";
import { DESCRIPTIONS } from "./descriptions.ts";
import { caseSchema, equationCaseSchema } from "./schema.ts";
import { WORDS } from "./shorthands.ts";

export interface Json {
  type?: string;
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  description?: string;
  required?: string[];
  properties?: Record<string, Json>;
  items?: Json;
  anyOf?: Json[];
  [keyword: string]: unknown;
}

function jsonOf(schema: z.ZodType): Json {
  const { $schema: _, ...json } = z.toJSONSchema(schema, { io: "input", target: "draft-7" });
  // Our unions are told apart by a key, and editors give better messages for anyOf.
  return JSON.parse(JSON.stringify(json).replaceAll('"oneOf":', '"anyOf":'));
}

/** The plain choices of a schema, through its unions and its lists. */
export function choicesOf(json: Json): Json[] {
  if (json.anyOf) return json.anyOf.flatMap(choicesOf);
  return json.items?.anyOf || json.items?.properties ? choicesOf(json.items) : [json];
}

/** The ids or the types that name an object. */
export function namesOf({ properties: { id, type } = {} }: Json): string[] {
  const key = id ?? type;
  return (key?.enum ?? (key?.const === undefined ? [] : [key.const])) as string[];
}

/** The description of a key that has none of its own. */
function descriptionOf(path: readonly string[]): string | undefined {
  const general = path.join(".").replace(/^boundaries\.\w+\./, "boundaries.");
  return DESCRIPTIONS[general] ?? DESCRIPTIONS[`*.${path.at(-1)}`] ?? DESCRIPTIONS[`${path[0]}.*`];
}

/** Adds the descriptions, and the words that stand for objects. */
function described(json: Json, path: readonly string[] = []): Json {
  const names = choicesOf(json).flatMap(namesOf);
  for (const choice of choicesOf(json)) {
    for (const [key, inner] of Object.entries(choice.properties ?? {})) {
      const description = descriptionOf([...path, key]);
      choice.properties![key] = { description, ...described(inner, [...path, key]) };
    }
  }
  if (!WORDS.has(path.join("."))) return json;
  const isOpen = choicesOf(json).some((choice) =>
    choice.properties && namesOf(choice).length === 0
  );
  const word = isOpen ? { type: "string" } : { enum: [...new Set(names)] };
  return { default: json.default, anyOf: [word, { ...json, default: undefined }] };
}

/** Makes optional the keys that are filled in before the schema sees a case. */
function loosened(json: Json): Json {
  const { scheme, domain, initial, gauges } = json.properties!;
  for (const choice of choicesOf(scheme)) delete choice.required;
  for (const choice of choicesOf(initial)) if (choice.properties?.file) choice.required = ["file"];
  domain.required = [];
  const position = gauges.additionalProperties as Json;
  gauges.additionalProperties = { anyOf: [position, jsonOf(geographic)] };
  // A gauge may have the name of one of its file's keys.
  gauges.properties = Object.fromEntries(
    Object.entries(jsonOf(gaugeFileSchema).properties!).map(([key, own]) => {
      return [key, { anyOf: [own, position, { type: "object" }] }];
    }),
  );
  return {
    ...json,
    required: json.required!.filter((key) => key !== "scheme" && key !== "domain"),
  };
}

function withWords(json: Json, schemes: readonly string[]): Json {
  const { boundaries, scheme } = json.properties!;
  const [word] = boundaries.properties!.left.anyOf!;
  json.properties!.boundaries = { description: boundaries.description, anyOf: [word, boundaries] };
  scheme.anyOf![0] = { enum: [...schemes] };
  return json;
}

/** The schema has two choices: a case over a bed, and a case of a model with no bed. */
export function caseJsonSchema(): Json {
  const kinds = [loosened(jsonOf(caseSchema)), jsonOf(equationCaseSchema)].map((json) => {
    const models = choicesOf(json.properties!.model).flatMap(namesOf);
    return withWords(described(json), [...new Set(models.flatMap((id) => MODELS[id].schemes))]);
  });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "An Undular case",
    anyOf: kinds,
  };
}
