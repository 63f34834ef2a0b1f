/**
 * `deno task build` fills dist/:
 *
 *     library/, types/   ES modules for Node, Deno and bundlers, and their declarations
 *     browser/           the elements and the gallery, as static files, and the large libraries
 *     *.json             the manifest of the elements
 *     cli/, *.js         the command and sweeps, and the scripts that they put in saved pages
 */
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import manifest from "../package.json" with { type: "json" };
import { explorerScript, type Files, replayScript, siteFiles } from "../src/host/assets.ts";
import { bundle } from "../src/host/bundle.ts";
import { linked, OUTSIDE, withImportsMarked } from "../src/host/site.ts";
import { declarationsOf } from "./elements/declarations.ts";
import { elementsOf, ENTRY } from "./elements/describe.ts";
import { manifestOf } from "./elements/manifest.ts";

/** Users' code must share these with ours: RxJS for its operators, zod for the type of a case. */
const SHARED = Object.keys(manifest.dependencies);

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function writeAll(folder: string, files: Files): void {
  for (const [name, text] of files) write(join(folder, name), text);
}

/** A bundle that shares the browser's copy of each large library. */
async function sharing(
  entry: string,
  external: string[],
  platform: Deno.bundle.Platform,
): Promise<Files> {
  const files = await bundle(entry, { external: [...external, ...OUTSIDE], platform });
  return linked(files, (name) => `import("../browser/${name}")`);
}

/** Where Deno keeps an npm package. */
function folderOf(name: string): string {
  return dirname(fileURLToPath(import.meta.resolve(`${name}/package.json`)));
}

function programOf(...entries: string[]): ts.Program {
  return ts.createProgram(entries, {
    declaration: true,
    emitDeclarationOnly: true,
    allowImportingTsExtensions: true,
    strict: true,
    target: ts.ScriptTarget.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    paths: Object.fromEntries(SHARED.map((name) => [name, [folderOf(name)]])),
    rootDir: ".",
    outDir: "dist/types",
    types: [],
  });
}

/** The types of the library, and those that the elements take from its sources. */
function declarations(): void {
  const elements = elementsOf(programOf(ENTRY));
  const text = declarationsOf(elements);
  write("dist/types/elements.d.ts", text);
  write("dist/custom-elements.json", JSON.stringify(manifestOf(elements), null, 2));

  const named = [...text.matchAll(/import\("(\..*?)\.js"\)/g)].map(([, path]) => `${path}.ts`);
  const { diagnostics } = programOf("mod.ts", ...named).emit(undefined, (path, text) => {
    write(path, text.replace(/("\.[^"]*)\.ts"/g, '$1.js"'));
  });
  if (diagnostics.length > 0) {
    throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n"));
  }
}

/** The licences of the packages that the bundles hold copies of. */
async function notices(): Promise<string> {
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["info", "--json", "components/script/undular.ts"],
  }).output();
  const { modules, npmPackages } = JSON.parse(new TextDecoder().decode(stdout));
  const used = new Set<string>(
    modules.flatMap((module: { npmPackage?: string }) => module.npmPackage ?? []),
  );
  for (const name of used) npmPackages[name].dependencies.forEach((one: string) => used.add(one));
  return [...used].filter((name) => !name.includes("types")).map((name) => {
    const { localPath } = npmPackages[name];
    // A package with no file for its licence has it at the end of its README.
    const file = readdirSync(localPath).find((one) => /^licen[sc]e/i.test(one));
    const text = readFileSync(join(localPath, file ?? "README.md"), "utf8");
    return `${name}\n\n${file ? text : text.slice(text.search(/^#+ licen[sc]e/im))}`;
  }).join("\n\n");
}

rmSync("dist", { recursive: true, force: true });
writeAll("dist/library", withImportsMarked(await sharing("mod.ts", SHARED, "browser")));
for (
  const entry of [
    "cli/main",
    "cli/verify-worker",
    "cli/server/worker",
    "sweep/coordinator",
    "sweep/thread",
  ]
) {
  writeAll("dist/cli", await sharing(`src/${entry}.ts`, ["@rollup/wasm-node", "terser"], "deno"));
}
cpSync("src/cli/launcher.mjs", "dist/cli/launcher.mjs");
writeAll("dist/browser", await siteFiles());
write("dist/replay.js", await replayScript());
write("dist/explorer.js", await explorerScript());
write("dist/browser/licenses.txt", `${readFileSync("LICENSE", "utf8")}\n\n${await notices()}`);
declarations();
console.log("Built dist/. The gallery is in dist/browser/, for any static host.");
