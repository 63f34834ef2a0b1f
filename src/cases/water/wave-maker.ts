/** The waves of a wave maker, by the model's own dispersion relation. */
import { axisOf, type IncidentWaves, inwardOf, type WaveComponent } from "../../core/boundary.ts";
import { InputError } from "../../core/errors.ts";
import { axesOf } from "../../core/grid.ts";
import { clamp } from "../../core/numbers.ts";
import { rounded } from "../../core/text.ts";
import { bisect } from "../../numerics/roots.ts";
import type { Built } from "../../schema/context.ts";
import { warnIfCoarse, warnIfShort } from "../../water/resolution.ts";
import type { Harmonic } from "../../water/spectra.ts";
import type { WavesChoice } from "../schema.ts";
import type { Maker, Sea } from "./irregular-waves.ts";

/** Beyond this kd, no model's dispersion relation is searched. */
const DEEPEST = 1000;
/** At this kd, a wave maker of width 0 makes its waves 3% too high. */
const SHORTEST_AT_EDGE = 0.35;
const DEGREE = Math.PI / 180;
/** A wave of a random sea that would run more nearly along the side is turned to this angle. */
const MOST_OBLIQUE = 85 * DEGREE;

/** The wavenumber of a frequency, or if the model has no such wave, its highest frequency. */
function search(omega: number, { model, depth, side }: Maker): number | { highest: number } {
  if (omega === 0) return 0;
  const frequency = (k: number): number => Math.abs(model.frequency(inwardOf(side) * k, depth));
  // Against a shear, and in some models, ω falls again for short waves. The longest wave is meant.
  let highest = 0;
  for (let kd = 0.1; kd <= DEEPEST; kd *= 1.1) {
    highest = Math.max(highest, frequency(kd / depth));
    if (omega < highest) return bisect((k) => frequency(k) > omega, 0, kd / depth);
  }
  return { highest };
}

function wavenumber(omega: number, maker: Maker): number {
  const found = search(omega, maker);
  if (typeof found === "number") return found;
  const { model, depth, path } = maker;
  throw new InputError(
    [...path, "period"],
    `${rounded(2 * Math.PI / omega)} s is too short for ${model.id}: in ${rounded(depth)} m of ` +
      `water it has no wave under ${
        rounded(2 * Math.PI / found.highest, 3)
      } s. Use a longer period.`,
  );
}

function regular({ amplitude = 0, period = 1 }: WavesChoice): Sea {
  const omega = 2 * Math.PI / period;
  return { harmonics: [{ amplitude, omega, phase: 0 }], omega };
}

/**
 * The nearest angle at which a wave joins up across periodic sides, if the sides next to its maker
 * are periodic.
 */
function fitting(angle: number, k: number, { grid, side }: Maker): number {
  const along = axesOf(grid)[1 - axisOf(side)];
  if (!along?.periodic || k === 0) return angle;
  const most = k * (along.extent[1] - along.extent[0]) / (2 * Math.PI);
  const limit = Math.ceil(most) - 1;
  return Math.asin(clamp(Math.round(most * Math.sin(angle)), -limit, limit) / most);
}

function checkDirection({ angle = 0, jonswap }: WavesChoice, k: number, maker: Maker): void {
  const { grid, path, side, warn } = maker;
  if (!grid.y && (angle !== 0 || jonswap?.spread)) {
    const key = angle === 0 ? ["jonswap", "spread"] : ["angle"];
    throw new InputError([...path, ...key], "the domain has no y. Remove this key.");
  }
  const nearest = fitting(angle * DEGREE, k, maker) / DEGREE;
  if (!jonswap && Math.abs(nearest - angle) > 0.5) {
    warn(
      `${path.join(".")}.angle: waves at ${angle}° would not join up across the periodic sides, ` +
        `so they come at ${rounded(nearest)}°. Change the domain's width to get another angle.`,
    );
  }
  const shares = [Math.cos(angle * DEGREE), Math.abs(Math.sin(angle * DEGREE))];
  const wavelengths = shares.map((share) => 2 * Math.PI / (k * share));
  warnIfCoarse(axisOf(side) === 0 ? wavelengths : wavelengths.toReversed(), path, maker);
}

/** Gives each harmonic of a sea its wavenumber and its direction. */
function componentsOf(
  { harmonics, excerpts }: Sea,
  choice: WavesChoice,
  maker: Maker,
): Pick<IncidentWaves, "componentsIn" | "span"> {
  const directed = (one: Harmonic, k: number): WaveComponent => {
    const angle = (choice.angle ?? 0) * DEGREE + (one.angle ?? 0);
    return { ...one, k, angle: fitting(clamp(angle, -MOST_OBLIQUE, MOST_OBLIQUE), k, maker) };
  };
  if (!excerpts) {
    const components = harmonics.map((one) => directed(one, wavenumber(one.omega, maker)));
    return { componentsIn: () => components, span: Infinity };
  }
  // The model must have the record's own shortest wave, but not those that a taper adds.
  wavenumber(harmonics.at(-1)!.omega, maker);
  const wavenumbers = excerpts.harmonicsIn(0).map(({ omega }) => search(omega, maker));
  const componentsIn = (n: number): WaveComponent[] => {
    return excerpts.harmonicsIn(n).flatMap((one, j) => {
      const k = wavenumbers[j];
      return typeof k === "number" ? directed(one, k) : [];
    });
  };
  return { componentsIn, span: excerpts.span };
}

export async function wavesOf(
  choice: WavesChoice,
  maker: Maker,
): Promise<Built<IncidentWaves, WavesChoice> & { wavelength: number }> {
  const { depth, path } = maker;
  const sea = choice.series
    ? await (await import("./irregular-waves.ts")).recordedSea(choice.series, maker)
    : choice.jonswap
    ? (await import("./irregular-waves.ts")).randomSea(choice.jonswap, maker)
    : regular(choice);
  const { omega, window: [from, to] = [-Infinity, Infinity], filled } = sea;

  const k = wavenumber(omega, maker);
  warnIfShort(k, depth, path, maker);
  checkDirection(choice, k, maker);
  if (choice.width === 0 && k * depth > SHORTEST_AT_EDGE) {
    maker.warn(
      `${path.join(".")}.width: an edge suits long waves, and these have kd = ` +
        `${rounded(k * depth, 2)}, so they will be too high: by 6% at 0.5, and 24% at 1. Make ` +
        `it a zone, with a width of ${rounded(2 * Math.PI / k, 3)} m.`,
    );
  }
  const height = choice.jonswap?.height ?? 2 * (choice.amplitude ?? 0);
  if (height >= 2 * depth) {
    throw new InputError(
      path,
      `waves ${height} m high would bare the bed in ${rounded(depth)} m of water. Lower them; ` +
        "lengths are in metres.",
    );
  }

  const ramp = choice.ramp ?? filled?.ramp ?? Number((4 * Math.PI / omega).toPrecision(12));
  const envelope = (t: number): number => {
    if (t < from || t > to) return 0;
    return t < ramp ? (1 - Math.cos(Math.PI * t / ramp)) / 2 : 1;
  };
  const amplitude = Math.sqrt(sea.harmonics.reduce((sum, one) => sum + one.amplitude ** 2, 0));
  return {
    value: { ...componentsOf(sea, choice, maker), amplitude, depth, envelope },
    choice: { ...choice, ...filled, ramp },
    wavelength: 2 * Math.PI / k,
  };
}
