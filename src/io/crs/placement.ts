/** What the x and y of a file are, from what the file states and what its case says. */
import type { CoordinateSystem, Placement, Point } from "../../core/coordinates.ts";
import { InputError, type Path } from "../../core/errors.ts";
import { quoted } from "../../core/text.ts";
import { lengthOfSize, type Unit } from "../units.ts";
import { flatMap } from "./maps.ts";
import { systemOf, WGS84 } from "./system.ts";
import { GROUND_METRE, isWkt, localUnitOf, nameOf } from "./wkt.ts";

/** What a file states of its x and y. */
export interface Coordinates {
  /** `indices` are those of a bare matrix, which has no coordinates. */
  readonly coordinates?: "degrees" | "metres" | "indices";
  /** Their unit, where that is stated apart from their system. */
  readonly lineUnit?: Unit;
  /** Their system: an EPSG code, a PROJ string or WKT. */
  readonly crs?: string;
  /** If they are metres on a flat map, its origin. `crs` is then the system of that. */
  readonly origin?: Point;
}

export interface PlacementKeys {
  readonly file: string;
  readonly crs?: string | number;
  readonly coordinates?: "degrees" | "metres";
}

export type Spans = readonly (readonly [number, number])[];

/**
 * Bounds on the ratio of relief to width. Under the first, both are in one unit. Over the second,
 * they are not.
 */
const [GENTLE, ABSURD] = [2, 20];

export function mayBeDegrees([[west, east], [south, north]]: Spans): boolean {
  return west >= -361 && east <= 361 && south >= -91 && north <= 91;
}

/** Whether two units differ so little that one name is used for both, as for the two feet. */
export function isAlike(unit: number, other: number): boolean {
  return Math.abs(unit / other - 1) < 1e-5;
}

async function namedSystem(
  stated: Coordinates,
  keys: PlacementKeys,
  path: Path,
): Promise<CoordinateSystem | undefined> {
  const definition = keys.crs ?? stated.crs;
  if (definition === undefined || localUnitOf(String(definition))) return undefined;
  const system = await systemOf(definition);
  if (system || (keys.crs === undefined && keys.coordinates)) return system;
  const name = quoted(isWkt(String(definition)) ? nameOf(String(definition)) : definition);
  const problemText = keys.crs === undefined
    ? `${keys.file} is in the coordinate system ${name}, which is not known. Give its PROJ ` +
      "string by this key; or if x and y are plain metres or degrees, say which by coordinates."
    : `${name} is not known. Give an EPSG code such as "EPSG:32633", or the PROJ string or the ` +
      "WKT of the system.";
  throw new InputError([...path, "crs"], problemText);
}

/** The placement that the file and the case state, or nothing if they leave it open. */
export async function statedPlacement(
  stated: Coordinates,
  spans: Spans,
  keys: PlacementKeys,
  path: Path,
): Promise<Placement | undefined> {
  const named = await namedSystem(stated, keys, path);
  const isOwn = keys.crs === undefined;
  const found = stated.origin && isOwn ? flatMap(stated.origin, named) : named;
  const kind = found && (found.isGeographic ? "degrees" : "metres");
  if (!isOwn && kind && keys.coordinates && keys.coordinates !== kind) {
    const problemText = `${found.name} is not in ${keys.coordinates}. Remove this key, or crs.`;
    throw new InputError([...path, "coordinates"], problemText);
  }
  const lineUnit = stated.lineUnit ?? localUnitOf(String(keys.crs ?? stated.crs));
  const own = lineUnit
    ? (lineUnit.quantity === "angle" ? "degrees" : "metres")
    : stated.coordinates;
  const coordinates = keys.coordinates ?? kind ?? own;
  if (!coordinates || coordinates === "indices") return undefined;

  const system = coordinates === kind ? found : undefined;
  const size = coordinates === own ? lineUnit?.size : undefined;
  // The metres of a rescaled map are those on the ground, and so are its system's own unit.
  const isSystems = system &&
    (size === undefined || isAlike(size, system.unit) || system.definition.includes(GROUND_METRE));
  const unit = isSystems ? system.unit : size ?? 1;
  const scaled = spans.map(([from, to]) => [from * unit, to * unit] as const);
  if (coordinates === "degrees" && !mayBeDegrees(scaled)) {
    throw new InputError(
      [...path, "crs"],
      `${keys.file} is said to be in degrees, but its x and y reach ${quoted(spans)}. Give its ` +
        "true system by this key, or add coordinates: metres.",
    );
  }
  return { coordinates, unit, system, isInferred: !system && coordinates !== own };
}

/**
 * The placement of x and y that nothing states, from the relief over them in metres; or nothing if
 * they could be either. A tank can have the coordinates of a sea, but none is hundreds of metres
 * deep.
 */
export async function inferredPlacement(
  spans: Spans,
  relief: () => number | Promise<number>,
): Promise<Placement | undefined> {
  const width = Math.max(...spans.map(([from, to]) => to - from));
  const steepness = mayBeDegrees(spans) ? await relief() / width : 0;
  if (steepness >= GENTLE && steepness <= ABSURD) return undefined;
  return { coordinates: steepness > ABSURD ? "degrees" : "metres", unit: 1, isInferred: true };
}

export function degreesOrMetres(file: string, path: Path): InputError {
  return new InputError(
    [...path, "coordinates"],
    `x and y in ${file} may be longitude and latitude, or lengths. Add coordinates: degrees, or ` +
      "coordinates: metres.",
  );
}

/** The system in which to convert a placement's points. Degrees with none are those of WGS 84. */
export function systemFor({ system, coordinates }: Placement): CoordinateSystem | undefined {
  return system ?? (coordinates === "degrees" ? WGS84 : undefined);
}

export function placementWords({ coordinates, unit, system, isInferred }: Placement): string {
  const axes = coordinates === "degrees"
    ? "longitude and latitude"
    : `x and y in ${lengthOfSize(unit).name}`;
  return `${axes}${system ? ` of ${system.name}` : ""}${isInferred ? " (not stated)" : ""}`;
}
