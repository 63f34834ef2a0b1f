/**
 * The address of the folder that the scripts were published in. There is none once a bundler has
 * moved them, or in the standalone script.
 */
export function scriptFolder(): string | undefined {
  // Vite's dev server leaves the files in place, but would give the worker two copies of its script.
  if ((import.meta as { env?: { DEV: boolean } }).env?.DEV) return undefined;
  try {
    // A bundler copies a file that is named in just this way, and gives it another name.
    const { href } = new URL("./licenses.txt", import.meta.url);
    return href.match(/^(.*\/)licenses\.txt$/)?.[1];
  } catch {
    // A script in a blob has no neighbours.
    return undefined;
  }
}
