/** The files that a case names, as a page gets them. */
import type { FileReader, FoundFile } from "../../src/core/reader.ts";
import { download } from "./download.ts";
import type { Request } from "./request.ts";

/** The files of the latest run, by their addresses. The trials of its controls read them again. */
const latest = new Map<string, Promise<FoundFile>>();

/** The name of a file without its folder, which is all that a browser tells of a dropped one. */
export function nameOf(file: string): string {
  return file.replace(/^.*[\\/]/, "");
}

async function fetched(address: string, path: string): Promise<FoundFile> {
  return { path, bytes: new Uint8Array(await (await download(address)).arrayBuffer()) };
}

export function readerFor({ base, files, isTrial }: Request): FileReader {
  if (!isTrial) latest.clear();
  return (file) => {
    const isBrought = files && !/^(https?|data):/.test(file);
    if (isBrought && !Object.hasOwn(files, nameOf(file))) {
      return Promise.reject(new Error("it is not in this page, until you drop it here"));
    }
    const address = isBrought ? files[nameOf(file)] : new URL(file, base).href;
    if (!latest.has(address)) latest.set(address, fetched(address, isBrought ? file : address));
    return latest.get(address)!;
  };
}
