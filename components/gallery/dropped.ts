/** The experiment in the files that a reader has brought: a case with its files, or a bed. */
import { InputError } from "../../src/core/errors.ts";
import type { FileReader } from "../../src/core/reader.ts";
import { decode } from "../../src/io/decode.ts";
import { isStream } from "../../src/io/read-stream.ts";
import type { Sign } from "../../src/io/signs.ts";
import { type Brought, travels } from "./brought.ts";
import { experimentOnBed } from "./dropped-bed.ts";
import { signChoice } from "./sign-choice.ts";
import type { Opened } from "./state.ts";

/** Enough of a file to show a key of a case, after any comments. */
const PEEK = 16_384;
const CASE_KEY = /(^|[{,])\s*"?(model|domain|time)"?\s*:/m;

async function textOf(bytes: Blob): Promise<string> {
  return decode(new Uint8Array(await bytes.arrayBuffer()));
}

async function isCase({ name, bytes }: Brought): Promise<boolean> {
  const beginning = await textOf(bytes.slice(0, PEEK));
  if (/"type"\s*:\s*"start"/.test(beginning) && isStream(beginning)) {
    const hint = "Drop its case, or play it in a page by the attribute src.";
    throw new InputError(name, `this is a saved run, not a case or a bed. ${hint}`);
  }
  return /\.ya?ml$/i.test(name) || (/model"?\s*:/.test(beginning) && CASE_KEY.test(beginning));
}

/** Where the files are, and whether a link holds them. */
function whereabouts(files: readonly Brought[]): string {
  const large = files.filter((file) => !travels(file)).map(({ name }) => name);
  return large.length === 0
    ? "Nothing is uploaded: this page's address holds what you dropped."
    : `Nothing is uploaded. A link cannot hold ${large.join(" and ")}, so send that with it, ` +
      "or save this as a page.";
}

export async function experimentOn(
  files: readonly Brought[],
  positive: Sign | undefined,
  pick: (sign: Sign) => void,
): Promise<Opened> {
  for (const file of files) {
    if (!await isCase(file)) continue;
    const text = await textOf(file.bytes);
    const others = files.filter((other) => other !== file);
    return { heading: file.name, source: whereabouts(files), text, files: others };
  }
  const { name } = files.find(({ name }) => !/\.prj$/i.test(name)) ?? files[0];
  const read: FileReader = async (path) => {
    const file = files.find(({ name }) => name === path);
    if (!file) throw new Error("it has not been dropped");
    return { path, bytes: new Uint8Array(await file.bytes.arrayBuffer()) };
  };
  const { text, source, signs } = await experimentOnBed(name, read, positive);
  return {
    heading: name,
    about: "A hump of water is let go over your bed. Change the case below, and run it again.",
    source: `${source} ${whereabouts(files)}`,
    text,
    files,
    preview: signChoice(signs, pick),
  };
}
