/**
 * The scripts as packed text, which any bundler carries unchanged. Bundlers differ on workers:
 * some copy a worker without its chunks, and some join all its chunks into one file of 8 MB.
 */
import type { Packed } from "../../src/io/standalone.ts";
import { importer } from "./link.ts";

/**
 * The build supplies these groups. A worker's chunk or a large library is a group of its own, by
 * its name, and the group `page` holds the rest.
 */
declare const packedUndularFiles: Record<string, () => Promise<{ default: Packed }>>;

export async function packedOf(name: string): Promise<string> {
  const group = await (packedUndularFiles[name] ?? packedUndularFiles.page)();
  return group.default[name];
}

export async function allPacked(): Promise<Packed> {
  const groups = await Promise.all(Object.values(packedUndularFiles).map((load) => load()));
  return Object.assign({}, ...groups.map((group) => group.default));
}

export const importPacked = importer(packedOf);
