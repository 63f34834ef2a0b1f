/** NetCDF-4, which is HDF5. h5wasm reads it, from a file of its own that fetches our bytes. */
import type * as H5 from "h5wasm";
import { InputError } from "../../../core/errors.ts";
import type { ByteSource } from "../../../core/reader.ts";
import { byGdal } from "../unread.ts";
import type { Attributes, Dataset, Variable } from "./variables.ts";

/** HDF5's classes of types. */
const [INTEGER, FLOAT] = [0, 1];
/** Deflate, shuffle, the checksum, szip, n-bit and scale-offset are built in. */
const LAST_FILTER = 6;

/** What we use of a file in Emscripten's memory. */
interface MemoryFile {
  usedBytes: number;
  stream_ops: object;
}

async function opener(
  source: ByteSource,
): Promise<[typeof H5, <Result>(use: (root: H5.File) => Result) => Result]> {
  const library = await import("h5wasm");
  const { FS, activate_throwing_error_handler: throwFaults } = await library.ready;
  // Otherwise the library prints its errors, and goes on.
  throwFaults();
  const read = (
    _: unknown,
    heap: Int8Array,
    at: number,
    length: number,
    position: number,
  ): number => {
    const bytes = source.subarray(position, position + length);
    heap.set(bytes, at);
    return bytes.length;
  };
  return [library, (use) => {
    const path = crypto.randomUUID();
    FS.writeFile(path, "");
    const node = FS.lookupPath(path, {}).node as unknown as MemoryFile;
    Object.assign(node, { usedBytes: source.length, stream_ops: { ...node.stream_ops, read } });
    let root: H5.File | undefined;
    try {
      return use(root = new library.File(path, "r"));
    } finally {
      root?.close();
      FS.unlink(path);
    }
  }];
}

function attributesOf({ attrs }: H5.Dataset): Attributes {
  const entries = Object.entries(attrs).filter(([key]) => !/_LIST$/.test(key));
  return Object.fromEntries(entries.map(([key, { value, metadata: { type } }]) => {
    if (type !== INTEGER && type !== FLOAT) return [key, String(value ?? "")];
    const values = typeof value === "object"
      ? Array.from((value ?? []) as ArrayLike<number>)
      : [value];
    return [key, { values: values.map(Number), isWhole: type === INTEGER }];
  }));
}

export async function hdf5(source: ByteSource, file: string): Promise<Dataset> {
  const [library, withFile] = await opener(source);
  const variableOf = (dataset: H5.Dataset): Variable => {
    const { path, filters, metadata: { type, size, signed } } = dataset;
    const [name, shape] = [path.replace(/^\/+/, ""), dataset.shape ?? []];
    const kind = type === FLOAT ? "Float" : signed ? "Int" : "Uint";
    return {
      name,
      dimensions: shape.map((_, n) => {
        return dataset.get_attached_scales(n)[0]?.slice(1) ??
          (shape.length > 1 ? `${name} ${n + 1}` : name);
      }),
      shape,
      attributes: attributesOf(dataset),
      type: type === INTEGER || type === FLOAT ? { kind, bits: 8 * size } : undefined,
      read(ranges) {
        const filter = filters.find(({ id }) => id > LAST_FILTER);
        if (filter) {
          const method = filter.name || `filter ${filter.id}`;
          throw new InputError(
            file,
            `${name} is compressed by ${method}, which is not read. ` +
              "Convert it: nccopy -F none -d 1 in.nc out.nc.",
          );
        }
        const slices = ranges.map(([from, to]): [number, number] => [from, to]);
        const values = withFile((root) =>
          (root.get(path) as H5.Dataset).slice(slices)
        ) as Float32Array;
        return typeof values[0] === "bigint"
          ? Float64Array.from(values, Number)
          : new Float64Array(values);
      },
    };
  };
  const variablesIn = (group: H5.Group, depth: number): Variable[] => {
    return group.keys().flatMap((key) => {
      const entry = group.get(key);
      if (key === "BAG_root") throw new InputError(file, byGdal("a BAG"));
      // Groups can be linked in a circle.
      if (entry instanceof library.Group) return depth < 4 ? variablesIn(entry, depth + 1) : [];
      if (!(entry instanceof library.Dataset)) return [];
      // A dimension with no coordinates has a dataset all the same.
      const isBare = /^This is a netCDF dimension but/.test(String(entry.attrs.NAME?.value));
      return isBare ? [] : [variableOf(entry)];
    });
  };
  return { format: "NetCDF-4", variables: withFile((root) => variablesIn(root, 0)) };
}
