/**
 * A checkpoint as bytes:
 *
 *     undular checkpoint 1         the version of the format
 *     <SHA-256, in hexadecimal>    of all that follows this line
 *     <JSON>                       what the run is, and the names and lengths of its state
 *     <doubles, little-endian>     the numbers of the state, and then its fields
 */
import { InputError } from "../core/errors.ts";
import type { State } from "../core/stage.ts";

const VERSION = 1;
const MARK = "undular checkpoint";
const NEWLINE = 10;
/** The bytes that hold the first two lines. */
export const HEAD = 128;

export interface Checkpoint<About> {
  readonly about: About;
  /** The state record. There is none before the first step. */
  readonly state?: State;
}

interface Contents {
  readonly t: number;
  readonly step: number;
  readonly numbers: string[];
  readonly fields: [name: string, length: number][];
}

export async function digestOf(bytes: Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>);
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The bytes of a checkpoint, in two parts to be written one after the other. */
export async function packed<About>({ about, state }: Checkpoint<About>): Promise<Uint8Array[]> {
  const contents: Contents | undefined = state && {
    t: state.t,
    step: state.step,
    numbers: Object.keys(state.numbers),
    fields: Object.entries(state.fields).map(([name, { length }]) => [name, length]),
  };
  // JSON has no infinity, NaN or −0.
  const arrays = state ? [Object.values(state.numbers), ...Object.values(state.fields)] : [];
  const text = new TextEncoder().encode(`${JSON.stringify({ about, contents })}\n`);
  const body = new Uint8Array(arrays.reduce((size, { length }) => size + 8 * length, text.length));
  body.set(text);
  const view = new DataView(body.buffer);
  let at = text.length;
  for (const array of arrays) {
    for (let n = 0; n < array.length; n++, at += 8) view.setFloat64(at, array[n], true);
  }
  return [new TextEncoder().encode(`${MARK} ${VERSION}\n${await digestOf(body)}\n`), body];
}

/** The first two lines of a checkpoint. Any other file is refused by them alone. */
export function headOf(bytes: Uint8Array, name: string): [first: string, digest: string] {
  const [first, digest = ""] = new TextDecoder().decode(bytes.subarray(0, HEAD)).split("\n");
  const version = first.match(new RegExp(`^${MARK} (\\d+)$`))?.[1];
  if (!version) {
    throw new InputError(
      name,
      "it is not a checkpoint, or is damaged. Name a file that --checkpoint wrote.",
    );
  }
  if (Number(version) !== VERSION) {
    throw new InputError(
      name,
      `it has format ${version}, and this Undular reads ${VERSION}. Use a newer one.`,
    );
  }
  return [first, digest];
}

export async function unpacked<About>(bytes: Uint8Array, name: string): Promise<Checkpoint<About>> {
  const [first, digest] = headOf(bytes, name);
  const body = bytes.subarray(first.length + digest.length + 2);
  if (await digestOf(body) !== digest) {
    throw new InputError(
      name,
      "it is damaged or cut short: its checksum is wrong. Run the case again.",
    );
  }
  let at = body.indexOf(NEWLINE) + 1;
  const { about, contents }: { about: About; contents?: Contents } = JSON.parse(
    new TextDecoder().decode(body.subarray(0, at)),
  );
  if (!contents) return { about };
  const view = new DataView(body.buffer, body.byteOffset);
  const next = (): number => view.getFloat64((at += 8) - 8, true);
  const numbers = Object.fromEntries(contents.numbers.map((name) => [name, next()]));
  const fields = contents.fields.map((
    [name, length],
  ) => [name, new Float64Array(length).map(next)]);
  return { about, state: { ...contents, numbers, fields: Object.fromEntries(fields) } };
}
