/** A file of measurements, to lay over the gauges. */
import { InputError, messageOf } from "../../../src/core/errors.ts";
import { decode } from "../../../src/io/decode.ts";
import { recordsOf } from "../../../src/io/tables/record.ts";
import { parseTable } from "../../../src/io/tables/table.ts";
import type { Points } from "../../../src/numerics/interpolation.ts";
import { download } from "../../playback/download.ts";

export interface Measurement {
  readonly name: string;
  readonly points: Points;
}

/** Each column of lengths beside the time. */
export async function readMeasured(address: string): Promise<Measurement[]> {
  const response = await download(address).catch((error) => {
    throw new InputError("measured", `${messageOf(error)}. Check the address.`);
  });
  const table = parseTable(decode(new Uint8Array(await response.arrayBuffer())), "measured");
  return recordsOf(table, ["measured"], console.warn);
}
