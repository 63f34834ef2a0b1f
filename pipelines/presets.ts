import type { Preset } from "../src/cases/preset.ts";
import type { Case } from "../src/cases/schema.ts";
import { frozen } from "../src/core/frame.ts";
import { damBreak } from "./presets/dam-break.ts";
import { dingemans } from "./presets/dingemans.ts";
import { hammackSegur } from "./presets/hammack-segur.ts";
import { solitary } from "./presets/solitary.ts";
import { synolakis } from "./presets/synolakis.ts";

type Id = "dingemans" | "synolakis" | "hammack-segur" | "solitary" | "dam-break";

export const PRESETS: Readonly<Record<Id, Preset>> = frozen({
  "dingemans": dingemans,
  "synolakis": synolakis,
  "hammack-segur": hammackSegur,
  "solitary": solitary,
  "dam-break": damBreak,
});

/** The cases of the ready-made experiments, by id. Change one in a copy: `{ ...preset, time }`. */
export const presets: Readonly<Record<Id, Case>> = frozen(
  Object.fromEntries(Object.entries(PRESETS).map(([id, preset]) => [id, preset.case])),
) as Record<Id, Case>;
