/** The files that run in a browser. A checkout bundles them when asked; the package holds them. */
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

export type Files = Map<string, string>;

const IS_CHECKOUT = import.meta.url.endsWith(".ts");

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

async function bundle(entries: string[], codeSplitting: boolean): Promise<Files> {
  const { errors, outputFiles = [] } = await Deno.bundle({
    entrypoints: entries.map((entry) => here(`../../components/${entry}`)),
    platform: "browser",
    minify: true,
    codeSplitting,
    // Only a script that reads from disk loads these.
    external: ["node:*"],
    outputDir: "bundle",
    write: false,
  });
  if (errors.length > 0) throw new Error(errors.map(({ text }) => text).join("\n"));
  return new Map(outputFiles.map((file) => [basename(file.path), file.text()]));
}

/** The elements, their worker and the gallery, all in one folder. */
export async function siteFiles(): Promise<Files> {
  if (!IS_CHECKOUT) {
    const names = [...Deno.readDirSync(here("../browser"))].map(({ name }) => name);
    return new Map(names.map((name) => [name, Deno.readTextFileSync(here(`../browser/${name}`))]));
  }
  const [widgets, gallery, library] = await Promise.all([
    bundle(["undular.ts", "worker.ts"], true),
    // Apart, so that what only these use does not split a widget's files further.
    bundle(["gallery/gallery.ts"], true),
    bundle(["library.ts"], true),
  ]);
  const page = await Deno.readTextFile(here("../../components/gallery/index.html"));
  return new Map([...gallery, ...library, ...widgets, ["index.html", page]]);
}

/** The one script of a saved page. */
export async function replayScript(): Promise<string> {
  if (!IS_CHECKOUT) return await Deno.readTextFile(here("../replay.js"));
  return (await bundle(["replay.ts"], false)).get("replay.js")!;
}
