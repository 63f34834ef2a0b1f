/** Opens the files that a case names. */
import { InputError, messageOf, type Path } from "../../core/errors.ts";
import type { FileReader, FoundFile } from "../../core/reader.ts";
import { quoted } from "../../core/text.ts";
import { type DataFile, dataFileOf } from "../../io/data-file.ts";

export interface OpenFile extends DataFile {
  readonly found: FoundFile;
}

export async function openFile(file: string, path: Path, read: FileReader): Promise<OpenFile> {
  const found = await read(file).catch((error) => {
    throw new InputError(
      [...path, "file"],
      `cannot read ${quoted(file)}: ${messageOf(error)}. Give its path from the case file's ` +
        "folder.",
    );
  });
  return { ...dataFileOf(file, found, read), found };
}
