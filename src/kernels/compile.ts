/** Turns a kernel's graph into a WebAssembly loop over one row, two cells at a time. */
import type { Reduction } from "../core/backend.ts";
import { type Block, type Branches, branches } from "./branches.ts";
import { type Graph, inDependencyOrder, type Node, type Operand } from "./graph.ts";
import { NEUTRAL } from "./host-memory.ts";
import * as wasm from "./wasm.ts";

const BYTES = Float64Array.BYTES_PER_ELEMENT;
/** The locals that come first: the function's parameters, in bytes, and its running result. */
const [CELL, END, LANES, TOTAL] = [0, 1, 2, 3];

/** Where things are in the memory, counted in doubles. */
export interface Addresses {
  /** The size of the memory, in WebAssembly's pages. */
  readonly pages: number;
  /** Whether threads share it. */
  readonly shared: boolean;
  /** Where a field's cell 0 has a neighbour. */
  cell(name: string, dx: number, dy: number): number;
  /** A place from which the module reads a named number, or a constant. */
  slot(content: string | number): number;
}

class Compiler {
  readonly imports: wasm.Import[] = [];
  readonly locals = new Map<Operand | "-0", number>();
  /** Computes, before the loop, all that is the same in every cell. */
  readonly prologue: wasm.Code[] = [];
  readonly #hoisted = new Set<Node>();
  #branches!: Branches;
  /** The nodes that have no code yet, each with its place in the order. */
  #waiting!: Map<Node, number>;

  constructor(readonly at: Addresses) {}

  /**
   * The code that computes some values, after which `use` gives each; and the conditions that are
   * likely to hold.
   */
  body(roots: readonly Operand[]): [wasm.Code, Branches["likely"]] {
    const varying = inDependencyOrder(roots).filter((node) => !this.#hoist(node));
    this.#branches = branches(varying, roots);
    this.#waiting = new Map(varying.map((node, place) => [node, place]));
    return [this.#block(this.#branches.main), this.#branches.likely];
  }

  use(operand: Operand): wasm.Code {
    // A map takes −0 for 0.
    const key = Object.is(operand, -0) ? "-0" : operand;
    if (typeof operand === "number" && !this.locals.has(key)) {
      // A constant in the code would be built again at each use; one from memory is loaded once.
      this.prologue.push(this.#define(key, this.#scalar(operand)));
    }
    return wasm.get(this.locals.get(key)!);
  }

  /** The nodes of a block that come before a place in the order, and have no code yet. */
  #block({ nodes }: Block, before = Infinity): wasm.Code {
    return nodes.filter((node) => this.#waiting.get(node)! < before).map((node) => {
      const isChoice = node.kind === "operation" && node.name === "?:";
      const code = this.#define(node, isChoice ? this.#choice(node) : this.#value(node));
      this.#waiting.delete(node);
      return code;
    });
  }

  /** Computes both sides and selects, but jumps over a costly side that neither cell takes. */
  #choice(node: Node & { kind: "operation" }): wasm.Code {
    const { sides, isCostly } = this.#branches;
    const [yes, no] = sides.get(node)!;
    const [yesCode, noCode] = [yes, no].map((side) => this.#block(side, this.#waiting.get(node)));
    const [test, ifTrue, ifFalse] = node.operands.map((operand) => this.use(operand));
    const select = this.#value(node);
    if (isCostly(no)) return [yesCode, wasm.choose(wasm.all(test), ifTrue, [noCode, select])];
    if (isCostly(yes)) return [noCode, wasm.choose(wasm.any(test), [yesCode, select], ifFalse)];
    return [yesCode, noCode, select];
  }

  #hoist(node: Node): boolean {
    const isKnown = (operand: Operand): boolean =>
      typeof operand === "number" || this.#hoisted.has(operand);
    if (this.#hoisted.has(node)) return true;
    if (node.kind === "load" || (node.kind === "operation" && !node.operands.every(isKnown))) {
      return false;
    }
    const code = this.#value(node);
    this.prologue.push(this.#define(node, code));
    this.#hoisted.add(node);
    return true;
  }

  #define(key: Operand | "-0", code: wasm.Code): wasm.Code {
    if (!this.locals.has(key)) this.locals.set(key, TOTAL + 1 + this.locals.size);
    return [code, wasm.set(this.locals.get(key)!)];
  }

  #scalar(content: string | number): wasm.Code {
    return [wasm.int(0), wasm.loadIntoBoth(this.at.slot(content) * BYTES)];
  }

  #value(node: Node): wasm.Code {
    const { name } = node;
    if (node.kind === "number") return this.#scalar(name);
    if (node.kind === "load") {
      return [wasm.get(CELL), wasm.load(this.at.cell(name, node.dx, node.dy) * BYTES)];
    }
    const operands = node.operands.map((operand) => this.use(operand));
    if (name === "?:") {
      // A select takes three instructions, and a mask one. Both take their condition last.
      const [test, yes, no] = operands;
      if (Object.is(node.operands[2], 0)) return [yes, test, wasm.INSTRUCTIONS["&&"]];
      if (Object.is(node.operands[1], 0)) return [no, test, wasm.AND_NOT];
      return [yes, no, test, wasm.INSTRUCTIONS[name]];
    }
    if (name in wasm.INSTRUCTIONS) return [operands, wasm.INSTRUCTIONS[name]];
    const call = wasm.call(this.imports.push({ name, arity: operands.length }) - 1);
    const inLane = (lane: number): wasm.Code => operands.map((one) => [one, wasm.lane(lane)]);
    return wasm.pair([inLane(0), call], [inLane(1), call]);
  }
}

/**
 * A module whose `run(from, to, lanes)` covers the cells between two offsets, in bytes. With a
 * reduction, it leaves the totals of the even and of the odd cells at the offset `lanes`.
 */
export function compile(
  graph: Graph,
  at: Addresses,
  reduction?: Reduction,
): Uint8Array<ArrayBuffer> {
  const compiler = new Compiler(at);
  const neutral = compiler.use(NEUTRAL[reduction ?? "sum"]);
  const names = [...graph.outputs.keys()];

  /** Stores the outputs, and adds to the total: of two cells, or of the first alone. */
  const finish = (roots: readonly Operand[], isPair: boolean): wasm.Code => {
    const store = isPair ? wasm.store : wasm.storeFirst;
    const stores = names.map((name, n) => {
      return [wasm.get(CELL), compiler.use(roots[n]), store(at.cell(name, 0, 0) * BYTES)];
    });
    if (!reduction) return stores;
    const result = compiler.use(roots[names.length]);
    const share = isPair ? result : wasm.pair([result, wasm.lane(0)], [neutral, wasm.lane(0)]);
    const combine = wasm.INSTRUCTIONS[reduction === "sum" ? "+" : reduction];
    return [stores, wasm.get(TOTAL), share, combine, wasm.set(TOTAL)];
  };

  const [general, likely] = compiler.body(graph.roots);
  let step: wasm.Code = [general, finish(graph.roots, true)];
  if (likely.size > 0) {
    const test = [...likely].reduce((a, b) => graph.operation("&&", a, b));
    const roots = graph.assuming(likely, graph.roots);
    const holds = [compiler.body([test])[0], wasm.all(compiler.use(test))];
    step = wasm.either(holds, [compiler.body(roots)[0], finish(roots, true)], step);
  }
  const ahead = (cells: number): wasm.Code => wasm.add(wasm.get(CELL), wasm.int(cells * BYTES));
  const hasPair = wasm.below(ahead(1), wasm.get(END));
  const pairs = wasm.doWhile([step, ahead(2), wasm.set(CELL)], hasPair);
  // The last cell of an odd row is computed with its neighbour, whose half is thrown away.
  const last = [general, finish(graph.roots, false)];

  return wasm.module(compiler.imports, at, 1 + compiler.locals.size, [
    compiler.prologue,
    [neutral, wasm.set(TOTAL)],
    wasm.when(hasPair, pairs),
    wasm.when(wasm.below(wasm.get(CELL), wasm.get(END)), last),
    reduction ? [wasm.get(LANES), wasm.get(TOTAL), wasm.store(0)] : [],
  ]);
}
