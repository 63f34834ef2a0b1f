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

/** Large packages that load on first use. Each is bundled once, for all the scripts. */
const HEAVY = {
  "gpu.js/dist/gpu-browser.js": "gpu.js",
  "h5wasm": "h5wasm.js",
  "geotiff": "geotiff.js",
  "proj4": "proj4.js",
  "proj4js-definitions": "epsg.js",
  "geotiff-geokeys-to-proj4": "geokeys.js",
};
const OUTSIDE = ["node:*", ...Object.keys(HEAVY)];

function linked(script: string): string {
  return Object.entries(HEAVY).reduce((text, [specifier, name]) => {
    return text.replace(new RegExp(`import\\(["']${specifier}["']\\)`, "g"), `import("./${name}")`);
  }, script);
}

async function bundleHeavy(): Promise<Files> {
  const { bundle } = await import("./bundle.ts");
  const files: Files = new Map();
  for (const name of Object.values(HEAVY)) {
    const entry = here(`../../components/heavy/${name.replace(".js", ".ts")}`);
    files.set(name, (await bundle(entry, { minify: true, codeSplitting: false })).get(name)!);
  }
  return files;
}

async function bundleSite(): Promise<Files> {
  const { bundle, regrouped } = await import("./bundle.ts");
  const files = new Map([[
    "index.html",
    await Deno.readTextFile(here("../../components/gallery/index.html")),
  ]]);
  for (const entry of ["undular.ts", "worker.ts", "library.ts", "gallery/gallery.ts"]) {
    const chunks = await bundle(here(`../../components/${entry}`), {
      minify: true,
      external: OUTSIDE,
    });
    for (const [name, text] of await regrouped(chunks, OUTSIDE)) files.set(name, linked(text));
  }
  return files;
}

/** The elements, their worker and the gallery, all in one folder. */
export async function siteFiles(): Promise<Files> {
  if (!IS_CHECKOUT) {
    const names = [...Deno.readDirSync(here("../browser"))].map(({ name }) => name);
    return new Map(names.map((name) => [name, Deno.readTextFileSync(here(`../browser/${name}`))]));
  }
  const heavy = await kept("heavy", bundleHeavy, HEAVY_SOURCES);
  return new Map([...await kept("site", bundleSite), ...heavy]);
}

/** The one script of a page that needs no network, by the name that it has in the package. */
async function pageScript(entry: string, name: string): Promise<string> {
  if (!IS_CHECKOUT) return await Deno.readTextFile(here(`../${name}`));
  const files = await kept(name, async () => {
    const { bundle } = await import("./bundle.ts");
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
