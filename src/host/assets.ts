/** The files that run in a browser. A checkout bundles them when asked; the package holds them. */
import { fileURLToPath } from "node:url";
import { cached, type Files } from "./cache.ts";

export type { Files };

const IS_CHECKOUT = import.meta.url.endsWith(".ts");

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const SOURCES = ["deno.json", "deno.lock", "package.json", "mod.ts", "src", "components"];
const HEAVY_SOURCES = ["deno.json", "deno.lock", "src/host", "components/heavy"];

/** A bundle that is made again only when one of its sources has changed. */
function kept(name: string, make: () => Promise<Files>, sources = SOURCES): Promise<Files> {
  const entry = here(`../../node_modules/.cache/undular/${name}.json`);
  return cached(entry, sources.map((path) => here(`../../${path}`)), make);
}

/** The elements, their worker and the gallery, all in one folder. */
export async function siteFiles(): Promise<Files> {
  if (!IS_CHECKOUT) {
    const names = [...Deno.readDirSync(here("../browser"))].map(({ name }) => name);
    return new Map(names.map((name) => [name, Deno.readTextFileSync(here(`../browser/${name}`))]));
  }
  return await kept("site", async () => {
    const { bundleHeavy, bundleSite } = await import("./site.ts");
    const components = here("../../components");
    const heavy = await kept("heavy", () => bundleHeavy(components), HEAVY_SOURCES);
    return await bundleSite(components, heavy);
  });
}

/** The one script of a page that needs no network, by the name that it has in the package. */
async function pageScript(entry: string, name: string): Promise<string> {
  if (!IS_CHECKOUT) return await Deno.readTextFile(here(`../${name}`));
  const files = await kept(name, async () => {
    const { bundle } = await import("./bundle.ts");
    const { OUTSIDE } = await import("./site.ts");
    // A saved page computes nothing.
    return await bundle(here(entry), { minify: true, codeSplitting: false, external: OUTSIDE });
  });
  return files.get(name)!;
}

export function replayScript(): Promise<string> {
  return pageScript("../../components/replay.ts", "replay.js");
}

export function explorerScript(): Promise<string> {
  return pageScript("../sweep/explorer.ts", "explorer.js");
}
