/** A file of measurements, to lay over the gauges. */
import { InputError, messageOf } from "../../src/core/errors.ts";
import { numericColumns, pointsOf } from "../../src/io/columns.ts";
import { decode } from "../../src/io/decode.ts";
import { parseTable } from "../../src/io/table.ts";
import type { Points } from "../../src/numerics/interpolation.ts";
import { download } from "../playback/download.ts";

export interface Measurement {
  readonly name: string;
  readonly points: Points;
}

/** Each column after the first, which is time. */
export async function readMeasured(address: string): Promise<Measurement[]> {
  const response = await download(address).catch((error) => {
    throw new InputError("measured", `${messageOf(error)}. Check the address.`);
  });
  const table = parseTable(decode(new Uint8Array(await response.arrayBuffer())), "measured");
  const [time, ...others] = numericColumns(table);
  return others.map((column) => ({
    name: table.header[column] ?? "",
    points: pointsOf(table, [time, column], "measured", console.warn),
  }));
}
