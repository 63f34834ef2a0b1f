/** Bundles the browser's folder. Only a checkout does this. */
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type Packed, STANDALONE, standaloneScript } from "../io/standalone.ts";
import { bundle, regrouped } from "./bundle.ts";
import type { Files } from "./cache.ts";

/** Large packages that load on first use. Each is bundled once, for all the scripts. */
const HEAVY = {
  "gpu.js/dist/gpu-browser.js": "gpu.js",
  "h5wasm": "h5wasm.js",
  "geotiff": "geotiff.js",
  "proj4": "proj4.js",
  "proj4js-definitions": "epsg.js",
  "geotiff-geokeys-to-proj4": "geokeys.js",
};
export const OUTSIDE = ["node:*", ...Object.keys(HEAVY)];

/**
 * On a server, undular.js sees these in place of the real globals. They are all that Lit touches as
 * it loads, so the import leaves no trace.
 */
const INERT_ON_A_SERVER = `const globalThis = typeof window === "object" ? window : {
  HTMLElement: class {}, document: { createTreeWalker() {} }, customElements: { get: () => true },
};
const { HTMLElement, document, customElements } = globalThis;
`;

function mapped(files: Files, change: (text: string) => string): Files {
  return new Map([...files].map(([name, text]) => [name, change(text)]));
}

/** The scripts, changed to load each large package by the expression for its file. */
export function linked(files: Files, load = (name: string) => `import("./${name}")`): Files {
  return mapped(files, (script) =>
    Object.entries(HEAVY).reduce((text, [specifier, name]) => {
      return text.replace(new RegExp(`import\\(["']${specifier}["']\\)`, "g"), load(name));
    }, script));
}

/** Marks each import of a computed address or of Node's own modules, for bundlers to leave alone. */
export function withImportsMarked(files: Files): Files {
  const marks = "/* @vite-ignore */ /* webpackIgnore: true */";
  return mapped(
    files,
    (text) => text.replace(/\bimport\((?=[\w$]|["']node:)/g, `import(${marks} `),
  );
}

/** Gives the groups of packed scripts to the chunk that reads them. */
function withPackedFiles(script: string): string {
  const name = "packedUndularFiles";
  return script.includes(name) ? `import ${name} from "./packed.js";${script}` : script;
}

function packed(files: Files): Packed {
  return Object.fromEntries(mapped(files, (text) => gzipSync(text).toString("base64")));
}

/** The standalone script, and the same packed scripts as modules. packed.js lists those. */
function packedFiles(page: Files, onDemand: Files): Files {
  const groups = new Map([["page", packed(page)]]);
  for (const [name, text] of Object.entries(packed(onDemand))) groups.set(name, { [name]: text });
  const fileOf = (group: string): string => `packed-${group.replace(/(\.js)?$/, ".js")}`;
  const list = [...groups.keys()].map((group) => `"${group}":()=>import("./${fileOf(group)}")`);
  const all = Object.assign({}, ...groups.values());
  return new Map([
    ["packed.js", `export default {${list}};`],
    [STANDALONE, standaloneScript(onDemand.get("start.js")!, all)],
    ...[...groups].map(([group, files]) => {
      return [fileOf(group), `export default ${JSON.stringify(files)};`] as const;
    }),
  ]);
}

export async function bundleHeavy(components: string): Promise<Files> {
  const files: Files = new Map();
  for (const name of Object.values(HEAVY)) {
    const entry = join(components, "heavy", name.replace(".js", ".ts"));
    files.set(name, (await bundle(entry, { minify: true, codeSplitting: false })).get(name)!);
  }
  return files;
}

export async function bundleSite(components: string, heavy: Files): Promise<Files> {
  const chunksOf = async (entry: string): Promise<Files> => {
    const chunks = await bundle(join(components, entry), { minify: true, external: OUTSIDE });
    return await regrouped(chunks, OUTSIDE);
  };
  const page = linked(
    await chunksOf("script/undular.ts"),
    (name) => `importUndularFile("${name}")`,
  );
  page.set("undular.js", INERT_ON_A_SERVER + page.get("undular.js"));
  const worker = linked(await chunksOf("worker.ts"));
  const start = await bundle(join(components, "script/start.ts"), {
    minify: true,
    codeSplitting: false,
    format: "iife",
  });
  return new Map([
    ["index.html", await Deno.readTextFile(join(components, "gallery/index.html"))],
    ...mapped(withImportsMarked(page), withPackedFiles),
    ...mapped(linked(await chunksOf("gallery/gallery.ts")), withPackedFiles),
    ...linked(await chunksOf("library.ts")),
    ...worker,
    ...heavy,
    ...packedFiles(page, new Map([...start, ...worker, ...heavy])),
  ]);
}
