/** The state at t = 0: the surfaces and the velocities of its parts are added. */
import type { Conditions } from "../core/conditions.ts";
import { InputError, type Path } from "../core/errors.ts";
import { cellAt, nearest } from "../core/grid.ts";
import type { TravellingWave } from "../core/model.ts";
import { mean } from "../core/numbers.ts";
import { quoted, rounded } from "../core/text.ts";
import { bisect } from "../numerics/bisect.ts";
import { warnIfCoarse, warnIfShort } from "./resolution.ts";
import type { CheckedCase, InitialPart } from "./schema.ts";
import { type Built, sampled, type Site } from "./site.ts";

type Part<Type> = Extract<InitialPart, { type?: Type }>;
type Surface = { eta: Float64Array; u: Float64Array };
/** A wave of permanent form, where it would be at time t. */
type Travelling = (t: number) => Surface;

/** 2π/k, for the mean k of a surface, from the sizes of the surface and of its slope. */
function typicalWavelength(eta: Float64Array, { bed, grid }: Site): number {
  const isWet = (j: number): boolean => eta[j] > bed[j];
  const wet = eta.filter((_, j) => isWet(j));
  const level = mean(wet);
  const size = wet.reduce((sum, value) => sum + (value - level) ** 2, 0);
  const slope = eta.reduce((sum, value, j) => {
    return isWet(j) && isWet(j - 1) ? sum + ((value - eta[j - 1]) / grid.dx) ** 2 : sum;
  }, 0);
  // A level surface has only round-off to measure.
  return slope > 1e-20 ? 2 * Math.PI * Math.sqrt(size / slope) : Infinity;
}

function fromFormulas(part: Part<"formulas">, path: Path, site: Site): Surface {
  const { bed, grid: { x } } = site;
  const field = (name: "eta" | "h" | "u"): Float64Array => {
    return sampled(part[name] ?? 0, "x", x, [...path, name]);
  };
  const h = field("h");
  const negative = h.findIndex((depth) => depth < 0);
  if (negative >= 0) {
    throw new InputError(
      [...path, "h"],
      `${quoted(part.h)} is ${rounded(h[negative])} at x = ${rounded(x[negative], 6)}, and a ` +
        "depth cannot be negative. Write max(0, ...) to leave land dry.",
    );
  }
  const eta = part.h === undefined ? field("eta") : h.map((depth, j) => depth + bed[j]);
  warnIfCoarse(typicalWavelength(eta, site), path, site);
  return { eta, u: field("u") };
}

function cnoidalWave(part: Part<"cnoidal">, depth: number, path: Path, site: Site): TravellingWave {
  const { model, grid, warn } = site;
  const waveAt = (m: number): TravellingWave | undefined => {
    return model.solutions.cnoidal(depth, part.height, m);
  };
  const key = part.m ? "m" : part.period ? "period" : "wavelength";
  const sizeOf = ({ wavelength, speed }: TravellingWave): number => {
    return key === "period" ? wavelength / speed : wavelength;
  };
  // Both grow with m, up to the solitary wave.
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
  const count = (grid.extent[1] - grid.extent[0]) / wave.wavelength;
  if (grid.periodic && Math.abs(count - Math.round(count)) > 1e-3) {
    warn(
      `${path.join(".")}: the domain holds ${rounded(count)} waves, so they break off at its ` +
        `ends. Make its length a multiple of ${rounded(wave.wavelength, 8)} m.`,
    );
  }
  warnIfShort(2 * Math.PI / wave.wavelength, depth, path, site);
  return wave;
}

function fromWave(
  part: Part<"solitary" | "cnoidal"> & { at: number },
  path: Path,
  site: Site,
): Travelling {
  const { bed, grid, model } = site;
  const { at } = part;
  const [from, to] = grid.extent;
  if (at < from || at > to) {
    const fault = `${at} is outside the domain. Put the crest between ${from} and ${to}.`;
    throw new InputError([...path, "at"], fault);
  }
  const depth = -bed[cellAt(grid, at)];
  if (depth <= 0) {
    throw new InputError(
      [...path, "at"],
      `at x = ${at} the bed is dry, at ${rounded(-depth)} m. Put the crest over water: still ` +
        "water is at 0, and the bed under it is negative.",
    );
  }
  const wave = part.type === "solitary"
    ? model.solutions.solitary(depth, part.amplitude)
    : cnoidalWave(part, depth, path, site);
  warnIfCoarse(wave.wavelength, path, site);

  const sign = part.direction === "right" ? 1 : -1;
  return (t) => {
    const [eta, u] = [new Float64Array(bed.length), new Float64Array(bed.length)];
    grid.x.forEach((x, j) => {
      const ahead = x - at - sign * wave.speed * t;
      const point = wave.at(nearest(grid, ahead));
      eta[j] = point.eta;
      u[j] = sign * point.u;
    });
    return { eta, u };
  };
}

/**
 * One wave on a flat bed solves the classical Serre equations without friction: on a ring, or if
 * it is solitary, until it reaches an end.
 */
export function exactOf(
  { model, initial, boundaries }: CheckedCase,
  [wave]: readonly Travelling[],
  { bed, grid }: Site,
): Conditions["exact"] {
  const [part, ...others] = [initial].flat();
  const isClassical = model.id === "serre" && model.alpha === 1 && model.manning === 0;
  const isUndriven = Object.values(boundaries).every(({ type }) => /wall|absorb/.test(type));
  const fits = grid.periodic || (isUndriven && part?.type === "solitary");
  if (!wave || others.length > 0 || !isClassical || !fits || bed.some((b) => b !== bed[0])) return;
  return (t) => {
    const { eta, u } = wave(t);
    return { eta, h: eta.map((level) => level - bed[0]), u };
  };
}

export function initialOf(
  choice: CheckedCase["initial"],
  site: Site,
): Built<{ h: Float64Array; u: Float64Array }, CheckedCase["initial"]> & { waves: Travelling[] } {
  const { bed, grid: { extent: [from, to] } } = site;
  const isList = Array.isArray(choice);
  const surfaces: Surface[] = [];
  const waves: Travelling[] = [];
  const filled = [choice].flat().map((part, n) => {
    const path = isList ? ["initial", n] : ["initial"];
    if (part.type === "solitary" || part.type === "cnoidal") {
      const placed = { ...part, at: part.at ?? (from + to) / 2 };
      const wave = fromWave(placed, path, site);
      waves.push(wave);
      surfaces.push(wave(0));
      return placed;
    }
    if (part.type !== "rest") surfaces.push(fromFormulas(part, path, site));
    return part;
  });
  const total = (name: keyof Surface, j: number): number => {
    return surfaces.reduce((sum, surface) => sum + surface[name][j], 0);
  };
  const h = bed.map((b, j) => Math.max(total("eta", j) - b, 0));
  const u = h.map((depth, j) => depth > 0 ? total("u", j) : 0);
  return { value: { h, u }, choice: isList ? filled : filled[0], waves };
}
