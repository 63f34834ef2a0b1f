/** Every preset, by its id. */
import type { GriddedCase } from "../cases/schema.ts";
import { InputError } from "../core/errors.ts";
import { frozen } from "../core/frame.ts";
import { quoted, suggestion } from "../core/text.ts";
import { basin } from "./basin.ts";
import { breather } from "./breather.ts";
import { damBreak } from "./dam-break.ts";
import { dingemans } from "./dingemans.ts";
import { errorGrowth, errorGrowthRelaxed } from "./error-growth.ts";
import { hammackSegur } from "./hammack-segur.ts";
import { hierarchy } from "./hierarchy.ts";
import { collision, recurrence, threeSolitons } from "./kdv.ts";
import { crossingSolitons, lump } from "./kp.ts";
import type { Preset } from "./preset.ts";
import { serrePapers } from "./serre-papers.ts";
import { solitary } from "./solitary.ts";
import { synolakis } from "./synolakis.ts";

const ALL = {
  "dingemans": dingemans,
  "synolakis": synolakis,
  "hammack-segur": hammackSegur,
  "solitary": solitary,
  "dam-break": damBreak,
  ...basin,
  ...serrePapers,
  ...hierarchy,
  "zabusky-kruskal": recurrence,
  "soliton-collision": collision,
  "three-solitons": threeSolitons,
  "breather": breather,
  "error-growth": errorGrowth,
  "error-growth-relaxed": errorGrowthRelaxed,
  "lump": lump,
  "crossing-solitons": crossingSolitons,
};

/** @internal */
type Id = keyof typeof ALL;

export const PRESETS: Readonly<Record<Id, Preset>> = frozen(ALL);

/** The cases of the ready-made experiments, by id. Change one in a copy: `{ ...preset, time }`. */
export const presets: Readonly<Record<Id, GriddedCase>> = frozen(
  Object.fromEntries(Object.entries(PRESETS).map(([id, preset]) => [id, preset.case])),
) as Record<Id, GriddedCase>;

export function presetNamed(name: string): Preset | undefined {
  return Object.entries(PRESETS).find(([id]) => id === name)?.[1];
}

export function requirePreset(name: string): Preset {
  const preset = presetNamed(name);
  if (preset) return preset;
  throw new InputError(
    "preset",
    `${quoted(name)} is not known. ${suggestion(name, Object.keys(PRESETS))}`,
  );
}
