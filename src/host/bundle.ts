/** Bundling, which only a checkout does. */
import { basename } from "node:path";

/** A script and the chunks that it loads, by their names. The script is first. */
export async function bundle(
  entry: string,
  options: Partial<Deno.bundle.Options>,
): Promise<Map<string, string>> {
  const { errors, outputFiles = [] } = await Deno.bundle({
    entrypoints: [entry],
    platform: "browser",
    codeSplitting: true,
    // In a browser, only a script that reads from disk would load these.
    external: ["node:*"],
    outputDir: "bundle",
    write: false,
    ...options,
  });
  if (errors.length > 0) throw new Error(errors.map(({ text }) => text).join("\n"));
  const files = new Map(outputFiles.map((file) => [basename(file.path), file.text()]));
  const name = basename(entry).replace(/\.ts$/, ".js");
  return new Map([[name, files.get(name)!], ...files]);
}

const IMPORT = /import(?:\{[^}]*\}from)?"\.\/([^"]+)";/g;

function importsOf(text = ""): string[] {
  return [...text.matchAll(IMPORT)].map(([, name]) => name);
}

/**
 * The script, changed to import statically each chunk that only re-exports the script's own code.
 */
function withStubs(files: Map<string, string>, script: string): string {
  const loaded = new Set([script]);
  for (const name of loaded) importsOf(files.get(name)).forEach((one) => loaded.add(one));
  const stubs = [...files].filter(([, text]) => {
    const isEmpty = /^export\{[^}]*\};\s*$/.test(text.replace(IMPORT, ""));
    return isEmpty && importsOf(text).every((name) => loaded.has(name));
  });
  return files.get(script) + stubs.map(([name]) => `import "./${name}";`).join("");
}

/**
 * Deno puts a helper of 4 KB in each file that has decorators. In a minified script the copies are
 * equal functions of no arguments, and the first serves for all.
 */
async function withOneHelper(script: string): Promise<string> {
  const { parse } = await import("acorn");
  const firstNames = new Map<string, string>();
  const { body: statements } = parse(script, { ecmaVersion: "latest", sourceType: "module" });
  let shortened = script;
  for (const { start, end } of statements) {
    const text = script.slice(start, end);
    const [, name, body] = text.match(/^function ([\w$]+)\(\)(.*addInitializer.*)/s) ?? [];
    const first = firstNames.get(body);
    if (first) shortened = shortened.replace(text, () => `function ${name}(){return ${first}()}`);
    else if (name) firstNames.set(body, name);
  }
  return shortened;
}

/**
 * Joins chunks into fewer files. Deno makes a chunk of whatever two parts share, and a widget would
 * wait for thirty of them. Rollup leaves all that a script needs at once in the script.
 */
export async function regrouped(
  files: Map<string, string>,
  outside: readonly string[],
): Promise<Map<string, string>> {
  const { rollup } = await import("@rollup/wasm-node");
  const { minify } = await import("terser");
  const [input] = files.keys();
  const chunks = new Map([...files, [input, withStubs(files, input)]]);
  const build = await rollup({
    input,
    external: [/^node:/, ...outside],
    preserveEntrySignatures: "allow-extension",
    plugins: [{
      name: "chunks",
      resolveId: (path) => basename(path),
      // Tree shaking would drop the imports that draw chunks into the script.
      load: (name) => ({
        code: chunks.get(name)!,
        moduleSideEffects: name === input ? "no-treeshake" : true,
      }),
      // Joined chunks have clashing names, which Rollup lengthens. Kernels must keep their syntax.
      async renderChunk(code, { isEntry }) {
        if (!isEntry) return null;
        return await withOneHelper((await minify(code, { module: true, compress: false })).code!);
      },
    }],
  });
  const chunkFileNames = `${basename(input, ".js")}-[hash].js`;
  const { output } = await build.generate({ chunkFileNames, compact: true });
  return new Map(
    output.flatMap((file) => file.type === "chunk" ? [[file.fileName, file.code]] : []),
  );
}
