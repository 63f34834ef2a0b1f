/** Every declared result, and the verdict on each. */
import { messageOf } from "../core/errors.ts";
import { conicalIsland, monai } from "./basin.ts";
import { bleecke } from "./bleecke.ts";
import type { Check, Figure, Paper, Records } from "./check.ts";
import { deFrutos } from "./de-frutos.ts";
import { einkemmer } from "./einkemmer.ts";
import { fengMitsui } from "./feng-mitsui.ts";
import { dingemans, hammackSegur, synolakis } from "./flume.ts";
import { herho } from "./herho.ts";
import { hierarchy } from "./hierarchy.ts";
import { labbe } from "./labbe.ts";
import { ranochaKetcheson } from "./ranocha-ketcheson.ts";
import { ranochaSchuetz } from "./ranocha-schuetz.ts";
import { salupere } from "./salupere.ts";
import { sanzSerna } from "./sanz-serna.ts";
import { serrePapers } from "./serre-papers.ts";
import { tahaAblowitz } from "./taha-ablowitz.ts";

export const PAPERS: readonly Paper[] = [
  ...[tahaAblowitz, sanzSerna, salupere, deFrutos, herho, fengMitsui, einkemmer, labbe],
  ...[ranochaKetcheson, ranochaSchuetz, bleecke, dingemans, synolakis, hammackSegur],
  ...[monai, conicalIsland],
  ...serrePapers,
  ...hierarchy,
];

/** What each kind of figure is called when ours is within its tolerance. */
const PASSES = {
  published: "match",
  claim: "holds",
  reference: "agrees",
  unreproduced: "not reproduced",
} as const;

export const VERDICTS = [...Object.values(PASSES), "skipped", "MISS"] as const;

export interface Result
  extends Partial<Pick<Figure, "ours" | "published" | "reference" | "reason">> {
  readonly paper: string;
  readonly check: string;
  readonly where: string;
  readonly what: string;
  readonly tolerance?: string;
  readonly verdict: typeof VERDICTS[number];
}

/** A check that needs records is skipped without them, and one that cannot run is a miss. */
export async function resultsOf(paper: string, check: Check, records?: Records): Promise<Result[]> {
  const place = { paper, check: check.id, where: check.where };
  if (check.needsRecords && !records) {
    const { files, source } = check.needsRecords;
    const reason =
      `It needs ${files}, in the folder that UNDULAR_DATA names. Published in ${source}.`;
    return [{ ...place, what: "all", verdict: "skipped", reason }];
  }
  try {
    return (await check.run(records!)).map(({ kind, tolerance, ...figure }) => {
      const isGood = tolerance.allows(figure.ours, figure.reference ?? figure.published!);
      return {
        ...place,
        ...figure,
        tolerance: tolerance.text,
        verdict: isGood ? PASSES[kind] : "MISS",
      };
    });
  } catch (error) {
    return [{ ...place, what: "the run", verdict: "MISS", reason: messageOf(error) }];
  }
}
