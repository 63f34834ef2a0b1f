/** An experiment on the bed in a file that the reader has brought. */
import { openSurvey } from "../../src/cases/files/survey-file.ts";
import type { Case } from "../../src/cases/schema.ts";
import { InputError } from "../../src/core/errors.ts";
import { checkLimit } from "../../src/core/limits.ts";
import { least } from "../../src/core/numbers.ts";
import type { FileFacts } from "../../src/core/reader.ts";
import { asTree } from "../../src/core/tree.ts";
import { lineOf } from "../../src/io/file-facts.ts";
import type { Preset } from "../../src/presets/preset.ts";
import type { SurveyChoice } from "../../src/schema/file-keys.ts";

/** About as many cells as a browser plays smoothly. */
const CELLS = 40_000;

const short = (value: number, digits = 3): number => Number(value.toPrecision(digits));

/**
 * A case with a hump where the water is deepest. The run lasts until the wave has crossed the
 * domain. With it comes how the file was read.
 */
async function caseOn(bytes: Uint8Array, bed: SurveyChoice): Promise<[Case, FileFacts]> {
  const read = (path: string): Promise<{ path: string; bytes: Uint8Array }> =>
    Promise.resolve({ path, bytes });
  const survey = await openSurvey(bed, ["bed"], { read, warn() {} }).catch((error) => {
    if (String(asTree(error).path) !== "bed,positive") throw error;
    return openSurvey({ ...bed, positive: "down" }, ["bed"], { read, warn() {} });
  });
  const isMap = "extents" in survey;
  const { values, facts } = isMap
    ? await survey.elevations(survey.extents)
    : { values: Float64Array.from(survey.points, ([, z]) => z), facts: survey.facts };
  const levels = values.map((z) => z || 0);
  const depth = -least(levels);
  if (!(depth > 0)) {
    throw new InputError(bed.file, "no part of it is below 0, the level of the water.");
  }
  const j = levels.indexOf(-depth);
  const spans = isMap ? survey.extents : [[survey.points[0][0], survey.points.at(-1)![0]]];
  const deepest = isMap
    ? [survey.x[j % survey.x.length], survey.y[Math.floor(j / survey.x.length)]]
    : [survey.points[j][0]];
  const [length, breadth] = spans.map(([from, to]) => to - from);
  const width = short(Math.max(length, breadth ?? 0) / 20);
  const distances = spans.map(([from, to], axis) => {
    const centre = Math.min(Math.max(deepest[axis], from + (to - from) / 4), to - (to - from) / 4);
    return `(${"xy"[axis]} - ${short(centre, 8)})^2`.replace("- -", "+ ");
  });
  const open = { type: "absorb", width: 0 } as const;
  const given: Case = {
    model: "serre",
    domain: { cells: isMap ? Math.round(Math.sqrt(CELLS * length / breadth)) : 2000 },
    bed: { ...bed, positive: survey.choice.positive, ...(isMap && { fill: "nearest" }) },
    initial: {
      eta: `${short(Math.min(depth / 10, 1), 1)} * exp(-(${distances.join(" + ")}) / ${width}^2)`,
    },
    boundaries: isMap ? { left: open, right: open, south: open, north: open } : "wall",
    time: { end: short(30 * width / Math.sqrt(9.81 * depth), 2) },
  };
  return [given, facts];
}

export async function presetOn(file: File): Promise<Preset<Case>> {
  checkLimit(file.name, file.size, "bytes", "file", "Cut out the part that you need.");
  const [given, facts] = await caseOn(new Uint8Array(await file.arrayBuffer()), {
    file: file.name,
  });
  return {
    title: file.name,
    about: "A hump of water is let go over your bed. Change the case below, and run it again.",
    source:
      `Read as: ${lineOf(facts)}. The file stays in your browser. To keep the case, name the ` +
      "file itself as its bed.",
    case: { ...given, bed: { ...asTree(given.bed), file: URL.createObjectURL(file) } },
    notes: {},
  };
}
