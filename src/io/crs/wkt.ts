/** The little that we read from and write in well-known text. proj4 reads the projections. */
import type { Sign } from "../signs.ts";
import { lengthOfSize, type Unit } from "../units.ts";

/** What a vertical coordinate system says of the values. */
export interface Vertical {
  readonly unit?: Unit;
  readonly positive?: Sign;
}

export function isWkt(text: string): boolean {
  return /^\s*[A-Z_]+\s*\[/i.test(text);
}

/** The first node with one of some keywords, up to its closing bracket. */
function nodeOf(wkt: string, keywords: string): string | undefined {
  const start = wkt.search(new RegExp(`\\b(${keywords})\\s*\\[`, "i"));
  let depth = 0;
  for (const { 0: token, index } of start < 0 ? [] : wkt.slice(start).matchAll(/"[^"]*"|[[\]]/g)) {
    if (token === "[") depth++;
    if (token === "]" && --depth === 0) return wkt.slice(start, start + index + 1);
  }
  return undefined;
}

/** The horizontal system, which may be a part of a compound one. */
export function horizontalOf(wkt: string): string | undefined {
  return nodeOf(wkt, "BOUNDCRS|PROJCS|PROJCRS|GEOGCS|GEOGCRS|GEODCRS");
}

const UNIT = /\b(?:LENGTH)?UNIT\s*\[\s*"[^"]*"\s*,\s*([^,\]]+)(?:,\s*\w+\s*\[[^\]]*\])?\s*\]/gi;

function lastUnitOf(wkt: string): Unit | undefined {
  const size = Number([...wkt.matchAll(UNIT)].at(-1)?.[1]);
  return size > 0 ? lengthOfSize(size) : undefined;
}

export function verticalIn(wkt: string): Vertical {
  const vertical = nodeOf(wkt, "VERT_CS|VERTCS|VERTCRS");
  if (!vertical) return {};
  const isDown = /AXIS\s*\[[^\]]*,\s*down|"Direction"\s*,\s*-1/i.test(vertical);
  return { unit: lastUnitOf(vertical), positive: isDown ? "down" : "up" };
}

/** The unit of a local system, such as a site's, which is not tied to the earth. */
export function localUnitOf(wkt: string): Unit | undefined {
  const local = nodeOf(wkt, "LOCAL_CS|ENGCRS");
  return local === undefined ? undefined : lastUnitOf(local) ?? lengthOfSize(1);
}

export function nameOf(wkt: string): string | undefined {
  return wkt.match(/"([^"]*)"/)?.[1];
}

const AUTHORITY = /,\s*(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\](?=\s*\]\s*$)/i;

export function codeOf(wkt: string): string | undefined {
  return wkt.match(AUTHORITY)?.[1];
}

/** The unit of a projection that is rescaled to be true at the middle of a run. */
export const GROUND_METRE = "metre on the ground";

export function unitNode(size: number): string {
  return `UNIT["${size === 1 ? "metre" : GROUND_METRE}",${size}]`;
}

/** A projected system whose unit was `from` metres, with a unit of `to` metres. */
export function inUnit(wkt: string, from: number, to: number): string {
  if (from === to) return wkt;
  const unnamed = wkt.replace(AUTHORITY, "").replace(/"([^"]*)"/, '"$1, in metres"');
  // In version 2 each parameter has its own unit, and the axes come after them.
  const axes = unnamed.search(/\bCS\s*\[\s*Cartesian/i);
  if (axes >= 0) {
    return unnamed.slice(0, axes) + unnamed.slice(axes).replace(UNIT, `LENGTH${unitNode(to)}`);
  }
  const last = [...unnamed.matchAll(UNIT)].at(-1)!;
  const changed = unnamed.slice(0, last.index) + unitNode(to) +
    unnamed.slice(last.index + last[0].length);
  return changed.replace(/("false_(?:east|north)ing"\s*,\s*)([^\]]+)/gi, (_, name, value) => {
    return `${name}${Number(value) * from / to}`;
  });
}

export const DEGREES = 'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]';
export const WGS84_WKT =
  `GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],${DEGREES}]`;
