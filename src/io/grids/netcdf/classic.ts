/**
 * NetCDF's classic format. netcdfjs reads the header. It would read all the data, as nested lists.
 */
import { NetCDFReader } from "netcdfjs";
import { InputError, messageOf } from "../../../core/errors.ts";
import type { ByteSource } from "../../../core/reader.ts";
import { damaged, type Range } from "../survey.ts";
import type { Attributes, Dataset, Variable } from "./variables.ts";

const TYPES = {
  byte: { kind: "Int", bits: 8, get: "getInt8" },
  short: { kind: "Int", bits: 16, get: "getInt16" },
  int: { kind: "Int", bits: 32, get: "getInt32" },
  float: { kind: "Float", bits: 32, get: "getFloat32" },
  double: { kind: "Float", bits: 64, get: "getFloat64" },
} as const;

const LONGEST_HEADER = 2 ** 26;

/** The header does not give its own length, so more of the file is tried until it is enough. */
function headerOf(source: ByteSource, file: string, length = 2 ** 16): NetCDFReader {
  try {
    return new NetCDFReader(source.subarray(0, length));
  } catch (error) {
    if (/4GB/.test(messageOf(error))) {
      const problemText = "a variable starts beyond 4 GB. Convert it: nccopy -k nc4 in.nc out.nc.";
      throw new InputError(file, problemText);
    }
    if (length >= Math.min(source.length, LONGEST_HEADER)) throw error;
    return headerOf(source, file, 32 * length);
  }
}

function attributesOf(listed: unknown): Attributes {
  const entries = (listed as { name: string; type: string; value: string | number | number[] }[])
    .map(({ name, type, value }) => {
      if (typeof value === "string") return [name, value];
      // The library reads bytes without their sign.
      const values = [value].flat().map((one) => type === "byte" ? one << 24 >> 24 : one);
      return [name, { values, isWhole: type !== "float" && type !== "double" }];
    });
  return Object.fromEntries(entries);
}

/** The offset of each row of a window, from the strides of the dimensions before the last. */
function rowStarts(ranges: readonly Range[], strides: readonly number[], start: number): number[] {
  return ranges.reduce((starts, [from, to], axis) => {
    return starts.flatMap((at) =>
      Array.from({ length: to - from }, (_, n) => at + (from + n) * strides[axis])
    );
  }, [start]);
}

export function classic(source: ByteSource, file: string): Dataset {
  const { dimensions = [], recordDimension, variables = [] } = headerOf(source, file);
  const records = variables.filter(({ record }) => record);
  return {
    format: "NetCDF classic",
    variables: variables.map(({ name, offset, record, ...variable }): Variable => {
      const shape = variable.dimensions.map((id) => dimensions[id].size || recordDimension.length);
      const type = TYPES[variable.type as keyof typeof TYPES] as typeof TYPES["int"] | undefined;
      const size = (type?.bits ?? 8) / 8;
      const strides = shape.map((_, axis) => shape.slice(axis + 1).reduce((a, b) => a * b, size));
      // The records of a lone variable are not padded.
      if (record && records.length > 1) strides[0] = recordDimension.recordStep!;
      const read = (ranges: readonly Range[]): Float64Array => {
        const end = shape.reduce((at, count, axis) => at + (count - 1) * strides[axis], offset);
        if (end + size > source.length) throw damaged(file, `it ends within ${name}`);
        // A variable of one dimension may be spread over the records.
        const isSpread = strides.at(-1) !== size;
        const [from, to] = isSpread ? [0, 1] : ranges.at(-1)!;
        const starts = rowStarts(
          isSpread ? ranges : ranges.slice(0, -1),
          strides,
          offset + from * size,
        );
        const width = to - from;
        const values = new Float64Array(starts.length * width);
        starts.forEach((start, row) => {
          const bytes = source.subarray(start, start + width * size);
          const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
          for (let n = 0; n < width; n++) values[row * width + n] = view[type!.get](n * size);
        });
        return values;
      };
      const names = variable.dimensions.map((id) => dimensions[id].name);
      return {
        name,
        dimensions: names,
        shape,
        attributes: attributesOf(variable.attributes),
        type,
        read,
      };
    }),
  };
}
