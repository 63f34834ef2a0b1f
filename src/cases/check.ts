/**
 * Checks a case against the schema, and words the first error: the place, the value, and what to
 * do.
 */
import * as z from "zod";
import { InputError, type Path } from "../core/errors.ts";
import { quoted, suggestion } from "../core/text.ts";
import { asTree, isTree, type Tree, valueAt } from "../core/tree.ts";
import { keys } from "../schema/values.ts";
import { MODELS, schemesOf, WATER_MODELS } from "./catalogue.ts";
import { commaHint, hasDecimalComma } from "./decimal-comma.ts";
import { has } from "./features.ts";
import { caseSchema, type CheckedCase, type EquationCase, equationCaseSchema } from "./schema.ts";
import { expanded } from "./shorthands.ts";

type Issue = z.core.$ZodIssue;

const TYPES: Record<string, string> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  object: "keys with values",
  record: "names with values",
  array: "a list",
  tuple: "a pair [a, b]",
};

/** What to write for a key that a case cannot do without. */
const EXAMPLES: Record<string, string> = {
  "model": "model: serre",
  "domain": "domain: { x: [0, 100], cells: 1000 }",
  "domain.x": "x: [0, 100]",
  "domain.cells": "cells: 1000",
  "bed": "bed: -1, for water 1 m deep",
  "time": "time: { end: 10 }",
  "time.end": "end: 10",
};

/** The hint for a key that stands at the top of a case, and belongs elsewhere. */
const MISPLACED_KEYS: Record<string, string> = {
  ...Object.fromEntries((["domain", "time"] as const).flatMap((part) => {
    const own = Object.keys(caseSchema.shape[part].shape);
    return own.map((key) => [key, `It belongs under ${part}, as ${part}.${key}.`]);
  })),
  amplitude: "It belongs under initial, or under a side of boundaries.",
  alpha: "It belongs under model, as model.alpha.",
  bed: "This model has none. Remove the key, or take a model of water such as serre.",
  base: "If this is a sweep, run it with undular sweep.",
};

const NO_PRESET = "a case cannot name a preset. Run the preset itself, and change it by --set, " +
  'or in a page by an attribute such as changes="initial.amplitude=0.2".';

function isWrongType({ code, path }: Issue): boolean {
  return code === "invalid_type" && path.length === 0;
}

/** The issues of a union, one list for each of the plain choices in it. */
function branchesOf(issue: Issue): Issue[][] {
  if (issue.code !== "invalid_union" || issue.errors.length === 0) {
    return [[{ ...issue, path: [] }]];
  }
  return issue.errors.flatMap((issues) => {
    return issues.length === 1 && issues[0].path.length === 0 ? branchesOf(issues[0]) : [issues];
  });
}

function wrongType(value: unknown, path: Path, expected: string[]): string {
  const wanted = [...new Set(expected.map((type) => TYPES[type] ?? type))].join(" or ");
  const example = EXAMPLES[path.join(".")];
  if (typeof value === "number" && !Number.isFinite(value)) {
    return `${value} is not finite. Give ${wanted}.`;
  }
  const hint = `Give ${wanted}${example ? `, such as ${example}` : ""}.`;
  if (value === undefined) return `this key is missing. ${hint}`;
  if (value === null) return `it has no value. ${hint}`;
  if (hasDecimalComma(value) && /number/.test(wanted)) {
    return `${quoted(value)} is not ${wanted}. ${commaHint(value, "It")}`;
  }
  const isNumeral = typeof value === "string" && Number.isFinite(parseFloat(value));
  const spelling = isNumeral && /number/.test(wanted)
    ? " Write it with a decimal point, and without quotes or a unit."
    : "";
  return `${quoted(value)} is not ${wanted}. ${hint}${spelling}`;
}

function wrongChoice(value: unknown, choices: readonly unknown[]): string {
  const names = choices.filter((choice) => typeof choice === "string");
  if (value === undefined) return `this key is missing. Choose from: ${names.join(", ")}.`;
  return `${quoted(value)} is not known. ${suggestion(String(value), names)}`;
}

function wrongSize(value: unknown, isLow: boolean, bound: unknown, inclusive = true): string {
  const relation = [["below", "above"], ["of at most", "of at least"]][+inclusive][+isLow];
  if (typeof value === "number") {
    return `${value} is too ${isLow ? "small" : "large"}. Give a number ${relation} ${bound}.`;
  }
  const isNumbers = Array.isArray(value) && value.every((item) => typeof item === "number");
  const comma = isNumbers && !isLow ? " A decimal comma would make two numbers of one." : "";
  return `${quoted(value)} is too ${isLow ? "short" : "long"}. ` +
    `Give a length ${relation} ${bound}.${comma}`;
}

function explain(issues: Issue[], tree: unknown, parent: Path = []): InputError {
  // A misspelt key is also a missing one, and the spelling is what to correct.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = [...parent, ...issue.path] as Path;
  const value = valueAt(tree, path);
  const problemText = (text: string): InputError => new InputError(path, text);
  switch (issue.code) {
    case "unrecognized_keys": {
      const [key] = issue.keys;
      const home = path.length === 0 && Object.hasOwn(MISPLACED_KEYS, key) && MISPLACED_KEYS[key];
      const hint = home || suggestion(key, issue.message.split(" "));
      return new InputError([...path, key], `the key ${quoted(key)} is not known here. ${hint}`);
    }
    case "invalid_type":
      return problemText(wrongType(value, path, [issue.expected]));
    case "invalid_value":
      return problemText(wrongChoice(value, issue.values));
    case "too_small":
      return problemText(wrongSize(value, true, issue.minimum, issue.inclusive));
    case "too_big":
      return problemText(wrongSize(value, false, issue.maximum, issue.inclusive));
    case "invalid_union": {
      if ("options" in issue) return problemText(wrongChoice(value, issue.options ?? []));
      const branches = branchesOf(issue);
      const meant = branches.find(([first]) => !isWrongType(first));
      if (meant) return explain(meant, tree, path);
      const types = branches.flatMap(([first]) =>
        first.code === "invalid_type" ? first.expected : []
      );
      return problemText(wrongType(value, path, types));
    }
    default: {
      const isFormula = issue.message.startsWith("the formula");
      return problemText(isFormula && hasDecimalComma(value) ? commaHint(value) : issue.message);
    }
  }
}

/** Catches mistakes that the schema would refuse with a less helpful message. */
function checkIntent(tree: unknown): void {
  const stray = ["south", "north"].find((side) => valueAt(tree, ["boundaries", side]));
  if (stray && valueAt(tree, ["domain", "y"]) === undefined) {
    throw new InputError(["boundaries", stray], "the domain has no y. Remove this key.");
  }
  const initial = valueAt(tree, ["initial"]);
  if (isTree(initial) && !("type" in initial) && ("amplitude" in initial || "height" in initial)) {
    throw new InputError(["initial", "type"], wrongChoice(undefined, ["solitary", "cnoidal"]));
  }
}

/** A case over a bed with the defaults that depend on its model and its domain. */
function withScheme(tree: Tree, model: Tree & { id: string }): Tree {
  const { scheme = {}, boundaries = {} } = tree;
  if (!isTree(scheme) || !isTree(boundaries)) return tree;
  const { y, radial } = asTree(tree.domain);
  const ids = schemesOf(model.id);
  const defaultScheme = ids.find((id) => y ? has(id, "2D") : !radial || has(id, "radial")) ??
    ids[0];
  const id = ids.find((id) => id === (scheme.id ?? defaultScheme));
  if (!id) throw new InputError(["scheme", "id"], wrongChoice(scheme.id, ids));
  const lacksBreaking = "breaking" in WATER_MODELS.get(model.id)!.schema.shape &&
    !has(id, "breaking");
  const wall = { type: "wall" };
  return {
    ...tree,
    model: lacksBreaking ? { breaking: false, ...model } : model,
    scheme: { ...scheme, id },
    boundaries: y ? { south: wall, north: wall, ...boundaries } : boundaries,
  };
}

/** The part of a case at a path, as a schema takes it, with its defaults. */
export function checked<Value>(schema: z.ZodType<Value>, part: unknown, path: Path = []): Value {
  // A schema is used once, so compiling it would only cost time.
  const { data, error } = schema.safeParse(part, { jitless: true });
  if (!error) return data;
  throw explain(error.issues, path.reduceRight((tree, key) => ({ [key]: tree }), part), path);
}

/**
 * The case with its defaults, or an `InputError`. `own` has the ids of the models from outside the
 * package.
 */
export function checkCase(input: unknown, own: readonly string[] = []): CheckedCase | EquationCase {
  const tree = expanded(input);
  const model = valueAt(tree, ["model"]);
  if (valueAt(tree, ["preset"]) !== undefined) throw new InputError(["preset"], NO_PRESET);
  if (!isTree(tree) || !isTree(model)) return checked(caseSchema, tree);
  const ids = [...Object.keys(MODELS), ...own];
  const id = ids.find((id) => id === model.id);
  if (!id) throw new InputError(["model", "id"], wrongChoice(model.id, ids));
  if (own.includes(id)) {
    const schema = equationCaseSchema.extend({ model: keys({ id: z.string() }) });
    return checked(schema, tree) as EquationCase;
  }
  if (!WATER_MODELS.has(id)) return checked(equationCaseSchema, tree);
  checkIntent(tree);
  return checked(caseSchema, withScheme(tree, { ...model, id }));
}
