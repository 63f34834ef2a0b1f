import { InputError, messageOf } from "../../src/core/errors.ts";
import { decode } from "../../src/io/decode.ts";
import type { FileReader } from "../../src/io/reader.ts";
import type { Records } from "./check.ts";

/** The laboratory records in a folder. */
export function recordsIn(folder: string, files: FileReader): Records {
  const read: FileReader = (file) =>
    files(`${folder}/${file}`).catch((error) => {
      const fault = `cannot read ${file} in ${folder}: ${messageOf(error)}.`;
      throw new InputError("UNDULAR_DATA", fault);
    });
  const rowsOf = async (file: string): Promise<number[][]> => {
    const lines = decode((await read(file)).bytes).split("\n");
    const rows = lines.map((line) => line.trim().split(/[\s,]+/).map(parseFloat));
    return rows.filter((row) => row.every(Number.isFinite));
  };
  return Object.assign(rowsOf, { read });
}
