/** A wave of permanent form on the grid: solitary or cnoidal, in any direction. */
import { InputError, type Path } from "../../core/errors.ts";
import { axesOf, cellAt, type Grid, type Position, sizeOf } from "../../core/grid.ts";
import type { TravellingWave } from "../../core/model.ts";
import { quoted, rounded } from "../../core/text.ts";
import { bisect } from "../../numerics/roots.ts";
import type { BuildContext, Built } from "../../schema/context.ts";
import { warnIfCoarse, warnIfShort } from "../../water/resolution.ts";
import type { InitialPart } from "../schema.ts";

type Part = Extract<InitialPart, { type: "solitary" | "cnoidal" }>;

export interface Travelling {
  /** The unit vector of the wave's direction. */
  readonly heading: readonly number[];
  /** Whether the wave joins up across the periodic sides. */
  readonly fits: boolean;
  /** `eta`, `u` and in 2D `v`, where it would be at time t. */
  at(t: number): Record<string, Float64Array>;
}

const DEGREES = { right: 0, north: 90, left: 180, south: 270 };

function headingOf({ direction }: Part, path: Path, grid: Grid): number[] {
  const angle = Math.PI / 180 * (typeof direction === "number" ? direction : DEGREES[direction]);
  // Along an axis, the other component is to be 0 exactly.
  const heading = [Math.cos(angle), Math.sin(angle)].map((one) => Math.abs(one) < 1e-12 ? 0 : one);
  if (grid.y || heading[1] === 0) return heading.slice(0, axesOf(grid).length);
  const problemText = `${
    quoted(direction)
  } needs a 2D domain. Choose right or left, or add domain.y.`;
  throw new InputError([...path, "direction"], problemText);
}

/** A point on the crest. In 2D one number is its x, or its y if the wave runs along y. */
function crestOf({ at }: Part, heading: number[], path: Path, grid: Grid): number[] {
  const extents = axesOf(grid).map(({ extent }) => extent);
  const middle = extents.map(([from, to]) => (from + to) / 2);
  const crest = typeof at === "number" ? middle.with(heading[0] === 0 ? 1 : 0, at) : at ?? middle;
  const isInside = crest.length === extents.length &&
    extents.every(([from, to], axis) => crest[axis] >= from && crest[axis] <= to);
  if (isInside) return crest;
  const [from, to] = [0, 1].map((end) => quoted(positionOf(extents.map((one) => one[end]))));
  const problemText = `${
    quoted(at)
  } is outside the domain. Put the crest between ${from} and ${to}.`;
  throw new InputError([...path, "at"], problemText);
}

function positionOf([x, y]: number[]): Position & Part["at"] {
  return y === undefined ? x : [x, y];
}

function cnoidalWave(
  part: Part & { type: "cnoidal" },
  depth: number,
  path: Path,
  context: BuildContext,
): TravellingWave {
  const waveAt = (m: number): TravellingWave | undefined => {
    return context.model.solutions.cnoidal(depth, part.height, m);
  };
  const key = part.m ? "m" : part.period ? "period" : "wavelength";
  const sizeOf = ({ wavelength, speed }: TravellingWave): number => {
    return key === "period" ? wavelength / speed : wavelength;
  };
  // The wavelength and the period both grow with m, up to the solitary wave.
  const isTooLong = (wave?: TravellingWave): boolean => !!wave && sizeOf(wave) > part[key]!;
  const wave = waveAt(part.m ?? bisect((m) => isTooLong(waveAt(m)), 0, 1));
  if (!wave || (key !== "m" && Math.abs(sizeOf(wave) / part[key]! - 1) > 1e-3)) {
    const isShort = !wave || sizeOf(wave) > part[key]!;
    throw new InputError(
      [...path, key],
      `no cnoidal wave ${part.height} m high in ${rounded(depth)} m of water has ${key} ` +
        `${part[key]}. ${isShort ? "Raise it" : "Lower it, or use a solitary wave"}.`,
    );
  }
  warnIfShort(2 * Math.PI / wave.wavelength, depth, path, context);
  return wave;
}

/** The length of each periodic axis, measured along the wave's direction. */
function lapsOf(heading: number[], grid: Grid): number[] {
  return axesOf(grid).flatMap(({ periodic, extent: [from, to] }, axis) => {
    return periodic && heading[axis] !== 0 ? (to - from) * Math.abs(heading[axis]) : [];
  });
}

export function travelling(part: Part, path: Path, context: BuildContext): Built<Travelling, Part> {
  const { bed, grid, model, warn } = context;
  const heading = headingOf(part, path, grid);
  const crest = crestOf(part, heading, path, grid);
  const at = positionOf(crest);
  const depth = -bed[cellAt(grid, at)];
  if (depth <= 0) {
    throw new InputError(
      [...path, "at"],
      `at ${grid.y ? quoted(at) : `x = ${at}`} the bed is dry, at ${rounded(-depth)} m. Put the ` +
        "crest over water: still water is at 0, and the bed under it is negative.",
    );
  }
  const wave = part.type === "solitary"
    ? model.solutions.solitary(depth, part.amplitude, heading[0] < 0 ? -1 : 1)
    : cnoidalWave(part, depth, path, context);
  warnIfCoarse(heading.map((share) => wave.wavelength / Math.abs(share)), path, context);

  const laps = lapsOf(heading, grid);
  const lap = Math.min(...laps);
  const period = part.type === "solitary" ? lap : wave.wavelength;
  const count = laps.map((one) => one / period).find((n) => Math.abs(n - Math.round(n)) > 1e-3);
  if (count !== undefined) {
    warn(
      `${path.join(".")}: the domain holds ${rounded(count)} waves, so they break off at its ` +
        `ends. Make its length${grid.y ? " along their way" : ""} a multiple of ` +
        `${rounded(period, 8)} m.`,
    );
  }

  const [cos, sin = 0] = heading;
  const sample = (t: number): Record<string, Float64Array> => {
    const { x, y } = grid;
    const [eta, speed] = [new Float64Array(sizeOf(grid)), new Float64Array(sizeOf(grid))];
    for (let j = 0; j < eta.length; j++) {
      const north = y ? y[Math.floor(j / x.length)] - crest[1] : 0;
      const ahead = cos * (x[j % x.length] - crest[0]) + sin * north - wave.speed * t;
      const point = wave.at(laps.length > 0 ? ahead - lap * Math.round(ahead / lap) : ahead);
      eta[j] = point.eta;
      speed[j] = point.u;
    }
    const along = (share: number): Float64Array => speed.map((value) => share * value);
    return { eta, u: along(cos), ...(y && { v: along(sin) }) };
  };
  return { value: { heading, fits: count === undefined, at: sample }, choice: { ...part, at } };
}
