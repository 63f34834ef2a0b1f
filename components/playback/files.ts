/** The files that a case names, as a page gets them. */
import type { FileReader, FoundFile } from "../../src/core/reader.ts";
import { asTree } from "../../src/core/tree.ts";
import { download } from "./download.ts";
import type { Request } from "./request.ts";

/** The files of the latest run, by their addresses. The trials of its controls read them again. */
const latest = new Map<string, Promise<FoundFile>>();

/** The name of a file without its folder, which is all that a browser tells of a dropped one. */
export function nameOf(file: string): string {
  return file.replace(/^.*[\\/]/, "");
}

/** The files that a case names, each with the path of its key. */
export function namedFiles(part: unknown, path: string[] = []): [key: string, file: string][] {
  if (typeof part === "string") return path.at(-1) === "file" ? [[path.join("."), part]] : [];
  return Object.entries(asTree(part)).flatMap(([key, inner]) => namedFiles(inner, [...path, key]));
}

/** Where a file of a case is. A page that has been brought files has no others beside it. */
export function addressOf(file: string, { base, files }: Pick<Request, "base" | "files">): string {
  if (!files || /^(https?|data):/.test(file)) return new URL(file, base).href;
  if (Object.hasOwn(files, nameOf(file))) return files[nameOf(file)];
  throw new Error("it is not in this page, until you drop it here");
}

async function fetched(address: string, path: string): Promise<FoundFile> {
  return { path, bytes: new Uint8Array(await (await download(address)).arrayBuffer()) };
}

export function readerFor(request: Request): FileReader {
  if (!request.isTrial) latest.clear();
  return async (file) => {
    const address = addressOf(file, request);
    // The address of a dropped file means nothing outside its window, so it keeps its name.
    const path = address.startsWith("blob:") ? file : address;
    if (!latest.has(address)) latest.set(address, fetched(address, path));
    return await latest.get(address)!;
  };
}
