/** The readers of files, on bytes in memory. */
import { dataFileOf } from "../../src/io/data-file.ts";
import { describeFile } from "../../src/io/describe/file.ts";
import { valuesOf } from "../../src/io/grids/rasters.ts";
import { readData } from "../../src/io/grids/read.ts";
import { recordOf } from "../../src/io/tables/record.ts";
import { parseTable } from "../../src/io/tables/table.ts";

const fileOf = (content, name = "file") => {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return dataFileOf(name, { path: name, bytes });
};

/** What `undular inspect` says. */
export const described = (content, keys) => describeFile(fileOf(content), keys);

/** A grid with all its values, in the file's own numbers. */
export async function gridIn(content, wantsMap) {
  const survey = await readData(fileOf(content), {}, wantsMap);
  return { ...survey, values: await valuesOf(survey, "file") };
}

/** The points of a record, in seconds and metres. */
export function recordIn(text, keys = {}, warn = () => {}) {
  return recordOf(parseTable(text, "tide.csv", keys), keys, ["series"], warn).points;
}
