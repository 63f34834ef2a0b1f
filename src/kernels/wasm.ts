/** The little of the WebAssembly binary format that a kernel needs (core specification, ch. 5). */

/** Bytes, nested as is convenient. */
export type Code = number | readonly Code[];

const I32 = 0x7f;
const F64 = 0x7c;
const V128 = 0x7b;

function bytes(code: Code, into: number[] = []): number[] {
  if (typeof code === "number") into.push(code);
  else for (let n = 0; n < code.length; n++) bytes(code[n], into);
  return into;
}

/** LEB128. A signed number needs a spare bit for its sign. */
function integer(value: number, limit = 0x80): Code {
  return value < limit ? value : [0x80 | value % 0x80, integer(Math.floor(value / 0x80), limit)];
}

const list = (items: readonly Code[]): Code => [integer(items.length), items];
const sized = (code: Code): Code => list(bytes(code));
const text = (name: string): Code => list([...new TextEncoder().encode(name)]);
const vector = (opcode: number): Code => [0xfd, integer(opcode)];
const access = (offset: number): Code => [3, integer(offset)];

export const get = (local: number): Code => [0x20, integer(local)];
export const set = (local: number): Code => [0x21, integer(local)];
export const call = (index: number): Code => [0x10, integer(index)];
export const int = (value: number): Code => [0x41, integer(value, 0x40)];
export const add = (a: Code, b: Code): Code => [a, b, 0x6a];
export const below = (a: Code, b: Code): Code => [a, b, 0x49];
export const when = (test: Code, body: Code): Code => [test, 0x04, 0x40, body, 0x0b];
export const either = (test: Code, a: Code, b: Code): Code => when(test, [a, 0x05, b]);
export const choose = (test: Code, a: Code, b: Code): Code => [test, 0x04, V128, a, 0x05, b, 0x0b];
export const doWhile = (body: Code, test: Code): Code => [0x03, 0x40, body, test, 0x0d, 0, 0x0b];

export const load = (offset: number): Code => [vector(0x00), access(offset)];
export const loadIntoBoth = (offset: number): Code => [vector(0x0a), access(offset)];
export const store = (offset: number): Code => [vector(0x0b), access(offset)];
export const storeFirst = (offset: number): Code => [vector(0x5b), access(offset), 0];
export const any = (test: Code): Code => [test, vector(0xc4)];
export const all = (test: Code): Code => [any(test), int(0b11), 0x46];
export const lane = (index: number): Code => [vector(0x21), index];
export const pair = (a: Code, b: Code): Code => [a, vector(0x14), b, vector(0x22), 1];

export const AND_NOT: Code = vector(0x4f);

/** The f64x2 instructions, by the names of a kernel's graph. */
export const INSTRUCTIONS: Readonly<Record<string, Code>> = {
  "==": vector(0x47),
  "!=": vector(0x48),
  "<": vector(0x49),
  ">": vector(0x4a),
  "<=": vector(0x4b),
  ">=": vector(0x4c),
  "!": vector(0x4d),
  "&&": vector(0x4e),
  "||": vector(0x50),
  "?:": vector(0x52),
  "ceil": vector(0x74),
  "floor": vector(0x75),
  "trunc": vector(0x7a),
  "abs": vector(0xec),
  "negate": vector(0xed),
  "sqrt": vector(0xef),
  "+": vector(0xf0),
  "-": vector(0xf1),
  "*": vector(0xf2),
  "/": vector(0xf3),
  // The quick forms, which pass on a NaN only from their first operand.
  "min": vector(0xf6),
  "max": vector(0xf7),
};

/** A function of `Math` that the module imports. */
export interface Import {
  readonly name: string;
  readonly arity: number;
}

/** A module that imports `host.memory` and exports `run(i32, i32, i32)`, which has some vectors. */
export function module(
  imports: readonly Import[],
  { pages, shared }: { readonly pages: number; readonly shared: boolean },
  vectors: number,
  body: Code,
): Uint8Array<ArrayBuffer> {
  const section = (id: number, items: readonly Code[]): Code => [id, sized(list(items))];
  const types = imports.map(({ arity }) => [0x60, list(Array(arity).fill(F64)), list([F64])]);
  const functions = imports.map(({ name }, type) => [text("Math"), text(name), 0, integer(type)]);
  // With its size fixed, the checks of bounds need not load it again.
  const memory = [text("host"), text("memory"), 2, shared ? 3 : 1, integer(pages), integer(pages)];
  const declarations = list([[integer(vectors), V128]]);
  return new Uint8Array(bytes([
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [...types, [0x60, list([I32, I32, I32]), list([])]]),
    section(2, [...functions, memory]),
    section(3, [integer(imports.length)]),
    section(7, [[text("run"), 0, integer(imports.length)]]),
    section(10, [sized([declarations, body, 0x0b])]),
  ]));
}
