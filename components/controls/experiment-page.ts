/** The case of a simulation, with every change to it, as a page of its own. */
import { caseText } from "../../src/cases/document.ts";
import { textWithValue } from "../../src/cases/edit.ts";
import { presetNamed } from "../../src/presets/presets.ts";
import { addressOf } from "../playback/files.ts";
import { caseOf } from "../playback/given.ts";
import type { Request } from "../playback/request.ts";
import { pageOf } from "./page.ts";

export async function experimentPage(request: Request): Promise<Blob> {
  const { given, base, title } = request;
  const { data, changes } = await caseOf(request);
  const preset = "preset" in given ? presetNamed(given.preset) : undefined;
  return await pageOf({
    title: title ?? preset?.title ?? (document.title || "An experiment"),
    // A caption may quote the numbers of the preset.
    about: changes.length === 0 ? preset?.about : undefined,
    text: "text" in given
      ? changes.reduce((text, [path, value]) => textWithValue(text, path, value), given.text)
      : caseText(data),
    base,
    locate: (file) => addressOf(file, request),
  });
}
