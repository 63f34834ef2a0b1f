/**
 * The places that a case itself names: its domain, its gauges, and those of its formulas and waves.
 * Over a bed in Mercator, or in another projection whose metres are not those on the ground, the
 * run has a map of its own. A case whose places are in the file's metres is converted to that map.
 */
import type { Point } from "../../core/coordinates.ts";
import { InputError, type Path, type Warn } from "../../core/errors.ts";
import { isTree, type Tree } from "../../core/tree.ts";
import { conversion } from "../../io/crs/maps.ts";
import type { Georeference } from "./georeference.ts";

/** A place along one axis, by its key. */
interface Place {
  readonly path: Path;
  readonly axis: number;
  readonly value: number;
}

interface Changes {
  place(place: Place): number;
  formula(text: string, path: Path): string;
}

const NUMBER = String.raw`-?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
/** A number that a formula compares with x or y, or takes from it, is a place. */
const AFTER = new RegExp(String.raw`\b([xy])\s*([-+]|[<>]=?)\s*(${NUMBER})`, "g");
const BEFORE = new RegExp(String.raw`(${NUMBER})\s*(-|[<>]=?)\s*([xy])\b`, "g");

function placesIn(formula: string, path: Path): Place[] {
  const found = [
    ...formula.matchAll(AFTER).map(([, name, operator, number]) => [name, operator, number]),
    ...formula.matchAll(BEFORE).map(([, number, operator, name]) => [name, operator, number]),
  ];
  return found.map(([name, operator, number]) => {
    return { path, axis: "xy".indexOf(name), value: (operator === "+" ? -1 : 1) * Number(number) };
  });
}

/** A copy of a part of a case, with each place and each formula changed. */
function changed(value: unknown, path: Path, changes: Changes): unknown {
  const [section, key] = path;
  if (typeof value === "string") {
    const isFormula = (section === "initial" || section === "model") && /\b[xy]\b/.test(value);
    return isFormula ? changes.formula(value, path) : value;
  }
  if (typeof value === "number") {
    if (section === "domain" && (key === "x" || key === "y")) {
      return changes.place({ path: path.slice(0, 2), axis: "xy".indexOf(key), value });
    }
    const index = path.at(-1);
    const isPair = typeof index === "number" && (section === "gauges" || path.at(-2) === "at");
    if (isPair) return changes.place({ path: path.slice(0, -1), axis: index, value });
    return index === "at" ? changes.place({ path, axis: 0, value }) : value;
  }
  if (Array.isArray(value)) return value.map((item, n) => changed(item, [...path, n], changes));
  // Another file is placed by its own coordinates.
  if (!isTree(value) || (section !== "gauges" && "file" in value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, changed(item, [...path, name], changes)]),
  );
}

/** Newton's polynomial through some values of a function over a span, as a formula. */
function polynomial(name: string, f: (x: number) => number, [from, to]: readonly number[]): string {
  const isLinear = Math.abs(f(from) + f(to) - 2 * f((from + to) / 2)) < 1e-3;
  const shares = isLinear ? [0, 1] : [0, 0.15, 0.5, 0.85, 1];
  const nodes = shares.map((share) => from + share * (to - from));
  const c = nodes.map(f);
  for (let k = 1; k < c.length; k++) {
    for (let j = c.length - 1; j >= k; j--) c[j] = (c[j] - c[j - 1]) / (nodes[j] - nodes[j - k]);
  }
  const last = `(${c.pop()})`;
  return c.reduceRight((rest, one, j) => `(${one} + (${name} - ${nodes[j]}) * ${rest})`, last);
}

/** The case with its places on the run's map. */
export function onRunsMap(tree: Tree, bed: Georeference, warn: Warn): Tree {
  const { map, extents, placement: { system, coordinates }, choice: { file } } = bed;
  if (coordinates !== "metres" || !system || !map || map === system) return tree;
  // Either map that takes a projection's place converts each axis by itself.
  const middle = extents.map(([from, to]) => (from + to) / 2);
  const along = (convert: (point: number[]) => Point, point: number[]) => {
    return (axis: number, value: number): number => convert(point.with(axis, value))[axis];
  };
  const toFile = along(conversion(map, system), middle);
  const toRun = along(conversion(system, map), conversion(map, system)(middle));

  const places: Place[] = [];
  changed(tree, [], {
    place: (place) => places.push(place),
    formula: (text, path) => (places.push(...placesIn(text, path)), text),
  });
  const isWithin = (value: number, [from, to]: readonly number[]): boolean => {
    return Math.abs(value - (from + to) / 2) <= 0.501 * (to - from);
  };
  const inFile = extents.map((span, axis) => span.map((end) => toFile(axis, end)));
  const only = (one: typeof inFile, other: typeof inFile): Place | undefined => {
    return places.find(({ axis, value }) => {
      return axis < 2 && isWithin(value, one[axis]) && !isWithin(value, other[axis]);
    });
  };
  const inRun = extents.map((span) => [...span]);
  const [ofFile, ofRun] = [only(inFile, inRun), only(inRun, inFile)];
  const reason = `the metres of ${system.name} in ${file} are not those on the ground, so the ` +
    "run has a map of its own";
  if (ofFile && ofRun) {
    throw new InputError(
      ofFile.path,
      `${reason}. ${ofFile.value} here is in the file's metres, and ${ofRun.value} in ` +
        `${ofRun.path.join(".")} is in the run's. Give all places in one or the other.`,
    );
  }
  if (!ofFile) {
    const isOpen = !ofRun && places.some(({ axis, value }) => isWithin(value, inRun[axis] ?? []));
    if (isOpen) warn(`bed: ${reason}. The case's places fit both, and are taken as the run's.`);
    return tree;
  }
  warn(`bed: ${reason}. The case's places are in the file's metres, and have been converted.`);
  const formulas = ["x", "y"].map((name, axis) => {
    return polynomial(name, (value) => toFile(axis, value), extents[axis]);
  });
  return changed(tree, [], {
    place: ({ axis, value }) => axis < 2 ? toRun(axis, value) : value,
    formula: (text) => text.replace(/\b[xy]\b/g, (name) => formulas["xy".indexOf(name)]),
  }) as Tree;
}
