/** The one classic script that holds all the browser's files, for a page that can fetch none. */

export const STANDALONE = "undular.standalone.js";

/** Scripts by their names, each gzipped and in base 64. */
export type Packed = Readonly<Record<string, string>>;

/** `start` is the script that unpacks and runs the others. */
export function standaloneScript(start: string, files: Packed): string {
  const groups = `{ page: async () => ({ default: ${JSON.stringify(files)} }) }`;
  return `globalThis.packedUndularFiles ??= ${groups};\n${start}`;
}
