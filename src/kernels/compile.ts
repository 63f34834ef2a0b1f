/** Turns a kernel's graph into a WebAssembly loop that takes two cells at a time. */
import type { Graph, Node, Operand } from "./graph.ts";
import type { Sweep } from "./host-memory.ts";
import * as wasm from "./wasm.ts";

const BYTES = Float64Array.BYTES_PER_ELEMENT;
const [CELL, ROW_START, ROW_END] = [0, 1, 2];
const COUNTERS = 3;

/** Where things are in the memory, counted in doubles. */
export interface Addresses extends Sweep {
  field(name: string): number;
  /** A place from which the module reads a named number, or a constant. */
  slot(content: string | number): number;
}

export function compile(graph: Graph, at: Addresses): Uint8Array<ArrayBuffer> {
  const imports: wasm.Import[] = [];
  const locals = new Map<Operand | "-0", number>();
  const invariant = new Set<Node>();
  const prologue: wasm.Code[] = [];
  const body: wasm.Code[] = [];

  const define = (key: Operand | "-0", code: wasm.Code, into: wasm.Code[]): void => {
    locals.set(key, COUNTERS + locals.size);
    into.push(code, wasm.set(locals.get(key)!));
  };

  const scalar = (content: string | number): wasm.Code => {
    return [wasm.int(0), wasm.loadIntoBoth(at.slot(content) * BYTES)];
  };

  const use = (operand: Operand): wasm.Code => {
    // A map takes −0 for 0.
    const key = Object.is(operand, -0) ? "-0" : operand;
    // A constant in the code would be built again at each use; one from memory is loaded once.
    if (typeof operand === "number" && !locals.has(key)) define(key, scalar(operand), prologue);
    return wasm.get(locals.get(key)!);
  };

  const address = (name: string, dx = 0, dy = 0): number => {
    return (at.field(name) + at.first + dx + dy * at.row) * BYTES;
  };

  const operation = (name: string, operands: wasm.Code[]): wasm.Code => {
    // WebAssembly's select takes its condition last.
    if (name === "?:") return [operands[1], operands[2], operands[0], wasm.INSTRUCTIONS[name]];
    if (name in wasm.INSTRUCTIONS) return [operands, wasm.INSTRUCTIONS[name]];
    const call = wasm.call(imports.push({ name, arity: operands.length }) - 1);
    const inLane = (lane: number): wasm.Code => operands.map((one) => [one, wasm.lane(lane)]);
    return wasm.pair([inLane(0), call], [inLane(1), call]);
  };

  for (const node of graph.ordered()) {
    if (node.kind === "load") {
      define(node, [wasm.get(CELL), wasm.load(address(node.name, node.dx, node.dy))], body);
      continue;
    }
    const operands = node.kind === "number" ? [] : node.operands;
    if (operands.every((one) => typeof one === "number" || invariant.has(one))) invariant.add(node);
    const code = node.kind === "number"
      ? scalar(node.name)
      : operation(node.name, operands.map(use));
    define(node, code, invariant.has(node) ? prologue : body);
  }

  const stores = (store: (offset: number) => wasm.Code): wasm.Code => {
    return [...graph.outputs].map(([name, value]) => {
      return [wasm.get(CELL), use(value), store(address(name))];
    });
  };
  const loop = sweep(at, body, stores(wasm.store), stores(wasm.storeFirst));
  return wasm.module(imports, [[COUNTERS, wasm.I32], [locals.size, wasm.V128]], [prologue, loop]);
}

/** The loops over rows and over pairs of cells. An odd row keeps half of its last pair. */
function sweep(at: Sweep, body: wasm.Code, storeBoth: wasm.Code, storeFirst: wasm.Code): wasm.Code {
  const ahead = (local: number, cells: number): wasm.Code => {
    return wasm.add(wasm.get(local), wasm.int(cells * BYTES));
  };
  const pairs = wasm.doWhile([
    body,
    wasm.ifElse(wasm.below(ahead(CELL, 1), wasm.get(ROW_END)), storeBoth, storeFirst),
    [ahead(CELL, 2), wasm.set(CELL)],
  ], wasm.below(wasm.get(CELL), wasm.get(ROW_END)));
  return wasm.doWhile([
    [wasm.get(ROW_START), wasm.set(CELL)],
    [ahead(ROW_START, at.length), wasm.set(ROW_END)],
    pairs,
    [ahead(ROW_START, at.row), wasm.set(ROW_START)],
  ], wasm.below(wasm.get(ROW_START), wasm.int(at.rows * at.row * BYTES)));
}
