/** An experiment as one page, which computes and can be edited with no network. */
import { parseCaseText } from "../../src/cases/document.ts";
import { problem } from "../../src/cases/problem.ts";
import type { FileReader } from "../../src/core/reader.ts";
import { inlineScript, pageHead } from "../../src/io/html.ts";
import { standaloneScript } from "../../src/io/standalone.ts";
import { download } from "../playback/download.ts";
import { unpacked } from "../script/link.ts";
import { allPacked } from "../script/packed.ts";
import type { SavedExperiment } from "../script/saved-page.ts";

const STYLE = "body { margin: 0; background: light-dark(#f3f6f9, #0b1015) }";

export interface Experiment {
  readonly title: string;
  readonly about?: string;
  /** The whole case. */
  readonly text: string;
  /** The address that the case's files are relative to. */
  readonly base: string;
  /** The address of a file, where that is not given by `base`. It throws if there is none. */
  readonly locate?: (file: string) => string;
}

async function packed(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
  const zipped = new Uint8Array(await new Response(stream).arrayBuffer());
  let text = "";
  // A call takes only so many arguments.
  for (let at = 0; at < zipped.length; at += 2 ** 14) {
    text += String.fromCharCode(...zipped.subarray(at, at + 2 ** 14));
  }
  return btoa(text);
}

/** Sets the case up, since only its readers know all the files that they want, such as a .prj. */
async function filesOf(
  { text, base, locate = (file) => new URL(file, base).href }: Experiment,
): Promise<Pick<SavedExperiment, "files" | "absent">> {
  const files = new Map<string, string>();
  const absent: string[] = [];
  const read: FileReader = async (file) => {
    try {
      const bytes = new Uint8Array(await (await download(locate(file))).arrayBuffer());
      if (!file.startsWith("data:")) files.set(file, await packed(bytes));
      return { path: file, bytes };
    } catch (error) {
      absent.push(file);
      throw error;
    }
  };
  if (/\bfile\b/.test(text)) await problem(parseCaseText(text, "case").data, { read, warn() {} });
  return { files: Object.fromEntries(files), absent };
}

async function script(): Promise<string> {
  const files = await allPacked().catch((cause) => {
    const message = "The page cannot be saved, since its scripts could not be fetched. Check the " +
      "connection, and load this page again.";
    throw new Error(message, { cause });
  });
  return standaloneScript(await unpacked(files["start.js"]).text(), files);
}

export async function pageOf(experiment: Experiment): Promise<Blob> {
  const { title, about = "", text } = experiment;
  const [code, files] = await Promise.all([script(), filesOf(experiment)]);
  const saved: SavedExperiment = { heading: title, about, text, ...files };
  // Nothing in the reader's text can then end the element.
  const data = JSON.stringify(saved).replaceAll("<", "\\u003c");
  const page = `${pageHead(title, STYLE)}
<body>
<noscript>This page computes its waves, and needs JavaScript.</noscript>
<script type="application/json" id="undular-experiment">${data}</script>
${inlineScript(code)}
</html>
`;
  return new Blob([page], { type: "text/html" });
}
