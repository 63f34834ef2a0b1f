/** Runs packed scripts as modules, each from a blob. */

declare global {
  /** Stands for `import()` of a neighbouring file, in a script that may have no neighbours. */
  var importUndularFile: (name: string) => Promise<unknown>;
}

const STATIC_IMPORT = /\b(from|import) ?["']\.\/([\w-]+\.js)["']/g;
const DYNAMIC_IMPORT = /\bimport\(["']\.\/([\w-]+\.js)["']\)/g;

/** The bytes that a text in base 64 holds, gzipped. */
export function unpacked(packed: string): Response {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let n = 0; n < text.length; n++) bytes[n] = text.charCodeAt(n);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

export function addressOfScript(text: string): string {
  return URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
}

/** A function that imports a script by its name. Each script has one address, and so runs once. */
export function importer(packedOf: (name: string) => Promise<string>): typeof importUndularFile {
  const addresses = new Map<string, Promise<string>>();

  function addressOf(name: string): Promise<string> {
    if (!addresses.has(name)) addresses.set(name, link(name));
    return addresses.get(name)!;
  }

  async function link(name: string): Promise<string> {
    const text = await unpacked(await packedOf(name)).text();
    const needed = [...text.matchAll(STATIC_IMPORT)].map(([, , other]) => other);
    const found = await Promise.all(needed.map(addressOf));
    return addressOfScript(
      text
        .replace(STATIC_IMPORT, (_, word, other) => `${word}"${found[needed.indexOf(other)]}"`)
        .replace(DYNAMIC_IMPORT, 'importUndularFile("$1")'),
    );
  }

  return async (name) => import(await addressOf(name));
}
