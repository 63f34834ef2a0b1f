/** NetCDF's classic format with 64-bit offsets, as Unidata specifies it. No library writes it. */

export type Attributes = Readonly<Record<string, string | number | readonly number[] | undefined>>;

export interface Declaration {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly attributes: Attributes;
  /** Whether the variable holds text. Otherwise it holds doubles. */
  readonly isText?: boolean;
}

export interface FileLayout {
  readonly header: Uint8Array;
  /** The offset of a variable, at an index of its first dimension. */
  placeOf(name: string, index?: number): number;
}

/** Where the header counts its records. */
export const COUNT_AT = 4;

const [CHAR, DOUBLE] = [2, 6];
const [DIMENSIONS, VARIABLES, ATTRIBUTES] = [10, 11, 12];

type Bytes = Uint8Array | readonly Bytes[];

function joined(bytes: Bytes): Uint8Array {
  if (bytes instanceof Uint8Array) return bytes;
  const parts = bytes.map(joined);
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

export function integer(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

export function doubles(values: ArrayLike<number>): Uint8Array {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  for (let n = 0; n < values.length; n++) view.setFloat64(8 * n, values[n]);
  return new Uint8Array(view.buffer);
}

function text(value: string): Bytes {
  const bytes = new TextEncoder().encode(value);
  return [integer(bytes.length), bytes, new Uint8Array(-bytes.length & 3)];
}

function list(tag: number, items: readonly Bytes[]): Bytes {
  return [integer(items.length > 0 ? tag : 0), integer(items.length), items];
}

function attributesOf(attributes: Attributes): Bytes {
  const items = Object.entries(attributes).flatMap(([name, value]): Bytes[] => {
    if (value === undefined) return [];
    if (typeof value === "string") return [[text(name), integer(CHAR), text(value)]];
    const values = [value].flat();
    return [[text(name), integer(DOUBLE), integer(values.length), doubles(values)]];
  });
  return list(ATTRIBUTES, items);
}

/**
 * The header and the offsets of a file. The dimension whose size is 0 is that of the records, which
 * follow all that is fixed.
 */
export function fileLayoutOf(
  sizes: Readonly<Record<string, number>>,
  attributes: Attributes,
  variables: readonly Declaration[],
): FileLayout {
  const names = Object.keys(sizes);
  const isRecord = ({ dimensions }: Declaration): boolean => sizes[dimensions[0]] === 0;
  const bytesOf = ({ dimensions, isText }: Declaration, from = 0): number => {
    return dimensions.slice(from).reduce((size, name) => size * (sizes[name] || 1), isText ? 1 : 8);
  };
  const sizeOf = (variable: Declaration): number => 4 * Math.ceil(bytesOf(variable) / 4);
  const begins = new Map<string, number>();

  const header = (): Uint8Array =>
    joined([
      Uint8Array.of(...new TextEncoder().encode("CDF"), 2),
      integer(0),
      list(DIMENSIONS, names.map((name) => [text(name), integer(sizes[name])])),
      attributesOf(attributes),
      list(
        VARIABLES,
        variables.map((variable) => {
          const { name, dimensions, isText } = variable;
          const begin = begins.get(name) ?? 0;
          return [
            text(name),
            [dimensions.length, ...dimensions.map((one) => names.indexOf(one))].map(integer),
            attributesOf(variable.attributes),
            [isText ? CHAR : DOUBLE, sizeOf(variable), begin / 2 ** 32, begin % 2 ** 32].map(
              integer,
            ),
          ];
        }),
      ),
    ]);

  const records = variables.filter(isRecord);
  let end = header().length;
  for (const variable of [...variables.filter((one) => !isRecord(one)), ...records]) {
    begins.set(variable.name, end);
    end += sizeOf(variable);
  }
  const recordSize = records.reduce((size, variable) => size + sizeOf(variable), 0);
  const strides = new Map(
    variables.map((one) => [one.name, isRecord(one) ? recordSize : bytesOf(one, 1)]),
  );
  return {
    header: header(),
    placeOf: (name, index = 0) => begins.get(name)! + index * strides.get(name)!,
  };
}
