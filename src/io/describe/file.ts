/** What Undular understands of a file, as data and as text for a person. */
import { InputError } from "../../core/errors.ts";
import type { SurveyChoice } from "../../schema/file-keys.ts";
import type { DataFile } from "../data-file.ts";
import { readData } from "../grids/read.ts";
import type { RecordKeys } from "../tables/record.ts";
import { describeGrid } from "./grid.ts";
import { describeTable } from "./table.ts";
import type { FileDescription } from "./text.ts";

/** The keys of a bed and those of a series, as a case would give them. */
export type InspectKeys = Omit<SurveyChoice, "file" | "time"> & RecordKeys;

/** Of a grid with several times, it describes the last, unless the keys choose another. */
export async function describeFile(
  data: DataFile,
  given: InspectKeys = {},
): Promise<FileDescription> {
  const keys = { ...given, file: data.name, time: given.time as SurveyChoice["time"] };
  let question: string | undefined;
  const content = await readData(data, keys).catch((error) => {
    const isOfTime = error instanceof InputError && error.path.at(-1) === "time";
    if (!isOfTime || keys.time !== undefined) throw error;
    question = error.message;
    return readData(data, { ...keys, time: "last" });
  });
  return "rows" in content
    ? await describeTable(content, data, keys)
    : await describeGrid(content, keys, question);
}
