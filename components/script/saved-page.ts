/** Opens the experiment that a downloaded page holds. */
import type { Packed } from "../../src/io/standalone.ts";
import "../gallery/experiment.ts";
import { carried } from "../playback/carried.ts";
import { unpacked } from "./link.ts";

export interface SavedExperiment {
  readonly heading: string;
  readonly about: string;
  /** The case. */
  readonly text: string;
  /** The files that the case reads, as it names them. */
  readonly files: Packed;
  /** Those that it looks for, and does without. */
  readonly absent: readonly string[];
}

export async function open(data: Element): Promise<void> {
  const { files, absent, ...experiment }: SavedExperiment = JSON.parse(data.textContent!);
  const addressOf = (file: string): string => new URL(file, document.baseURI).href;
  for (const file of absent) carried.set(addressOf(file), null);
  for (const [file, packed] of Object.entries(files)) {
    carried.set(addressOf(file), await unpacked(packed).blob());
  }
  data.after(Object.assign(document.createElement("undular-experiment"), experiment));
}
