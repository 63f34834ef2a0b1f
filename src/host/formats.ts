/** The format of an output, by the extension of its file. */
import { extname } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { InputError } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";
import { quoted, suggestion } from "../core/text.ts";
import type { Format, Patch } from "../io/format.ts";
import { ndjsonFormat } from "../io/ndjson.ts";

export interface OutputChoices {
  /** The name of the case. */
  readonly title: string;
  readonly fields?: readonly string[];
}

/** The most bytes that are read as the header of a NetCDF file, which holds the case. */
const LONGEST_HEADER = 2 ** 26;

async function page({ title, fields }: OutputChoices, memory: object): Promise<Format> {
  const { gzipSync } = await import("node:zlib");
  const script = await (await import("./assets.ts")).replayScript();
  const pack = (text: string): string => gzipSync(text).toString("base64");
  return (await import("../io/page.ts")).pageFormat({ title, fields, script, pack }, memory);
}

export async function firstBytes(path: string, most: number): Promise<Uint8Array> {
  using file = await Deno.open(path);
  const bytes = new Uint8Array(Math.min((await file.stat()).size, most));
  for (let done = 0; done < bytes.length;) {
    done += await file.read(bytes.subarray(done)) ?? Infinity;
  }
  return bytes;
}

async function netcdf(
  path: string,
  { case: full, model, scheme }: Problem,
  choices: OutputChoices,
  memory: object,
): Promise<Format<Patch>> {
  const { checkFrames, netcdfFormat } = await import("../io/netcdf/format.ts");
  const fields = model.fields.filter((name) => choices.fields?.includes(name) ?? true);
  checkFrames(full, fields, path);
  const header = "frames" in memory ? await firstBytes(path, LONGEST_HEADER) : undefined;
  return netcdfFormat({
    places: header && (await import("../io/netcdf/places.ts")).placesIn(header),
    title: choices.title,
    source: `Undular ${manifest.version}`,
    fields,
    maps: scheme.maps ?? [],
  }, memory);
}

export function unknownFormat(name: string, extensions: readonly string[]): InputError {
  const hint = suggestion(extname(name).toLowerCase(), extensions);
  return new InputError("--out", `${quoted(name)} has no extension that names a format. ${hint}`);
}

export async function formatOf(
  name: string,
  problem: Problem,
  choices: OutputChoices,
  memory: object,
): Promise<Format<string | Patch>> {
  const extension = extname(name).toLowerCase();
  if (extension === ".ndjson" || extension === ".jsonl") {
    return ndjsonFormat(choices.fields, memory);
  }
  if (extension === ".html") return await page(choices, memory);
  if (extension === ".nc") return await netcdf(name, problem, choices, memory);
  if (extension !== ".csv") {
    throw unknownFormat(name, [".ndjson", ".jsonl", ".csv", ".nc", ".html"]);
  }
  if (Object.keys(problem.case.gauges).length > 0) {
    return (await import("../io/csv.ts")).csvFormat(memory);
  }
  throw new InputError(
    "--out",
    `${quoted(name)} would hold the gauges, and the case has none. Add gauges: { name: x }, or ` +
      "write the fields to an .ndjson file.",
  );
}
