/** The waves of a wave maker, by the model's own dispersion relation. */
import type { IncidentWaves, WaveComponent } from "../core/boundary.ts";
import { InputError } from "../core/errors.ts";
import { rounded } from "../core/text.ts";
import { bisect } from "../numerics/bisect.ts";
import { warnIfCoarse, warnIfShort } from "./resolution.ts";
import type { WavesChoice } from "./schema.ts";
import type { Maker, Sea } from "./seas.ts";
import type { Built } from "./site.ts";

/** Beyond this kd, no model's dispersion relation is searched. */
const DEEPEST = 1000;

function wavenumber(omega: number, { model, depth, path }: Maker): number {
  if (omega === 0) return 0;
  const highest = model.frequency(DEEPEST / depth, depth);
  if (omega < highest) return bisect((k) => model.frequency(k, depth) > omega, 0, DEEPEST / depth);
  throw new InputError(
    [...path, "period"],
    `${rounded(2 * Math.PI / omega)} s is too short for ${model.id}: in ${rounded(depth)} m of ` +
      `water it has no wave under ${rounded(2 * Math.PI / highest, 3)} s. Use a longer period.`,
  );
}

function regular({ amplitude = 0, period = 1 }: WavesChoice): Sea {
  const omega = 2 * Math.PI / period;
  return { harmonics: [{ amplitude, omega, phase: 0 }], omega };
}

export async function wavesOf(
  choice: WavesChoice,
  maker: Maker,
): Promise<Built<IncidentWaves, WavesChoice> & { wavelength: number }> {
  const { depth, path } = maker;
  const { harmonics, omega, window: [from, to] = [-Infinity, Infinity], filled } = choice.series
    ? await (await import("./seas.ts")).measured(choice.series, maker)
    : choice.jonswap
    ? (await import("./seas.ts")).random(choice.jonswap, maker)
    : regular(choice);

  const k = wavenumber(omega, maker);
  warnIfShort(k, depth, path, maker);
  warnIfCoarse(2 * Math.PI / k, path, maker);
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
  const components = harmonics.map((one): WaveComponent => ({
    ...one,
    k: wavenumber(one.omega, maker),
  }));
  return {
    value: { components, depth, envelope },
    choice: { ...choice, ...filled, ramp },
    wavelength: 2 * Math.PI / k,
  };
}
