import type { Preset } from "../src/cases/preset.ts";
import type { Case } from "../src/cases/schema.ts";
import { InputError } from "../src/core/errors.ts";
import { frozen } from "../src/core/frame.ts";
import { quoted, suggestion } from "../src/core/text.ts";
import { basin } from "./presets/basin.ts";
import { breather } from "./presets/breather.ts";
import { damBreak } from "./presets/dam-break.ts";
import { dingemans } from "./presets/dingemans.ts";
import { errorGrowth, errorGrowthRelaxed } from "./presets/error-growth.ts";
import { hammackSegur } from "./presets/hammack-segur.ts";
import { hierarchy } from "./presets/hierarchy.ts";
import { collision, recurrence, threeSolitons } from "./presets/kdv.ts";
import { crossingSolitons, lump } from "./presets/kp.ts";
import { serrePapers } from "./presets/serre-papers.ts";
import { solitary } from "./presets/solitary.ts";
import { synolakis } from "./presets/synolakis.ts";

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

type Id = keyof typeof ALL;

export const PRESETS: Readonly<Record<Id, Preset>> = frozen(ALL);

/** The cases of the ready-made experiments, by id. Change one in a copy: `{ ...preset, time }`. */
export const presets: Readonly<Record<Id, Case>> = frozen(
  Object.fromEntries(Object.entries(PRESETS).map(([id, preset]) => [id, preset.case])),
) as Record<Id, Case>;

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
