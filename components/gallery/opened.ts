/** From an address, or from dropped files, to the experiment that they stand for. */
import { caseText } from "../../src/cases/document.ts";
import { InputError } from "../../src/core/errors.ts";
import { quoted } from "../../src/core/text.ts";
import type { Sign } from "../../src/io/signs.ts";
import { presetNamed, requirePreset } from "../../src/presets/presets.ts";
import { namedFiles, nameOf } from "../playback/files.ts";
import { bring, type Brought, found, travels } from "./brought.ts";
import { editedText, NO_EDITS, treeOf } from "./edits.ts";
import type { Opened, State } from "./state.ts";

async function filesOf(state: State): Promise<Brought[]> {
  return await Promise.all(state.files.map(async (link) => {
    const file = await found(link);
    if (file) return file;
    const reason = travels(link) ? "the link has been cut short" : "it is too large for a link";
    throw new InputError(
      "This link",
      `the file ${quoted(link.name)} is missing, since ${reason}. Drop that file here to go on.`,
    );
  }));
}

/** Nothing, for a page that is no experiment. It rejects with what is missing. */
export async function opened(
  state: State,
  pick: (sign: Sign) => void,
): Promise<Opened | undefined> {
  const { preset, edits: { text } } = state;
  const files = await filesOf(state);
  if (preset && (presetNamed(preset) || !text)) {
    const { title, about, source, case: given } = requirePreset(preset);
    const own = files.length > 0 ? files : undefined;
    return { heading: title, about, source, preset, text: caseText(given), files: own };
  }
  if (files.length > 0) {
    return await (await import("./dropped.ts")).experimentOn(files, state.positive, pick);
  }
  return text ? { heading: "Your case", text, files } : undefined;
}

/**
 * The state after a drop. Files that the page lacks complete it, and any others start a new
 * experiment.
 */
export async function afterDrop(
  dropped: readonly File[],
  state: State,
  shown?: Opened,
): Promise<State> {
  const files = await Promise.all(dropped.map(bring));
  const present = await Promise.all(state.files.map(found));
  const text = shown ? editedText(shown.text, state.edits) : "";
  const named = namedFiles(treeOf(text)).map(([, file]) => nameOf(file));
  const beside = named.map((name) => name.replace(/\.\w+$/, ".prj"));
  const lacking = [...state.files.map(({ name }) => name), ...named, ...beside]
    .filter((name) => !present.some((file) => file?.name === name));
  if (!files.every(({ name }) => lacking.includes(name))) return { files, edits: NO_EDITS };
  const others = state.files.filter(({ name }) => !files.some((file) => file.name === name));
  return { ...state, files: [...others, ...files] };
}
