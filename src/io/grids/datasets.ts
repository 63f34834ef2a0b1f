/** The variables of a NetCDF file, classic or 4, in one form. */
import { damaged } from "./survey.ts";

export interface Variable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly attributes: Readonly<Record<string, unknown>>;
  read(): Float64Array;
}

/** Hands the variables to a function, while they can be read. */
export type Opener = <Result>(
  bytes: Uint8Array,
  file: string,
  use: (variables: Variable[]) => Result,
) => Promise<Result>;

type Getter = "getInt8" | "getInt16" | "getInt32" | "getFloat32" | "getFloat64";

const TYPES: Readonly<Record<string, [Getter, number]>> = {
  byte: ["getInt8", 1],
  short: ["getInt16", 2],
  int: ["getInt32", 4],
  float: ["getFloat32", 4],
  double: ["getFloat64", 8],
};

/**
 * netcdfjs reads the header. Its data come as nested lists, which are too slow for a large grid.
 */
export const classic: Opener = async (bytes, file, use) => {
  const { NetCDFReader } = await import("netcdfjs");
  const { dimensions, recordDimension, variables } = new NetCDFReader(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const numeric = variables.filter(({ type }) => type in TYPES);
  return use(numeric.map(({ name, type, offset, record, ...variable }): Variable => {
    const shape = variable.dimensions.map((id) => dimensions[id].size || recordDimension.length);
    const attributes = variable.attributes as { name: string; value: unknown }[];
    const read = (): Float64Array => {
      const [get, size] = TYPES[type];
      const count = shape.reduce((a, b) => a * b, 1);
      const slab = record ? count / shape[0] : count;
      const placeOf = (n: number): number => {
        return offset + n % slab * size + Math.floor(n / slab) * (recordDimension.recordStep ?? 0);
      };
      if (placeOf(count - 1) + size > bytes.length) throw damaged(file, `it ends within ${name}`);
      const values = new Float64Array(count);
      for (let n = 0; n < count; n++) values[n] = view[get](placeOf(n));
      return values;
    };
    return {
      name,
      dimensions: variable.dimensions.map((id) => dimensions[id].name),
      shape,
      attributes: Object.fromEntries(attributes.map(({ name, value }) => [name, value])),
      read,
    };
  }));
};

export const hdf5: Opener = async (bytes, _, use) => {
  const library = await import("h5wasm");
  const { FS, activate_throwing_error_handler: throwFaults } = await library.ready;
  // Otherwise the library prints its errors, and goes on.
  throwFaults();
  const path = crypto.randomUUID();
  FS.writeFile(path, bytes, { canOwn: true } as object);
  let root: InstanceType<typeof library.File> | undefined;
  try {
    root = new library.File(path, "r");
    return use(
      root.keys().flatMap((name): Variable[] => {
        const dataset = root!.get(name);
        if (!(dataset instanceof library.Dataset)) return [];
        const shape = dataset.shape ?? [];
        const { attrs } = dataset;
        // A dimension with no coordinates has a dataset all the same.
        if (/^This is a netCDF dimension but/.test(String(attrs.NAME?.value))) return [];
        const own = Object.entries(attrs).filter(([key]) => !/_LIST$/.test(key));
        return [{
          name,
          dimensions: shape.map((_, n) => dataset.get_attached_scales(n)[0]?.slice(1) ?? name),
          shape,
          attributes: Object.fromEntries(own.map(([key, { value }]) => [key, value])),
          read() {
            const values = dataset.value as Float32Array;
            return typeof values[0] === "bigint"
              ? Float64Array.from(values, Number)
              : new Float64Array(values);
          },
        }];
      }),
    );
  } finally {
    root?.close();
    FS.unlink(path);
  }
};
