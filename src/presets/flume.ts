import { damBreak } from "./dam-break.ts";
import { dingemans } from "./dingemans.ts";
import { hammackSegur } from "./hammack-segur.ts";
import { solitary } from "./solitary.ts";
import { synolakis } from "./synolakis.ts";

export const flume = {
  "dingemans": dingemans,
  "synolakis": synolakis,
  "hammack-segur": hammackSegur,
  "solitary": solitary,
  "dam-break": damBreak,
};
