/** A kernel as a graph of operations, in which equal subexpressions are one node. */

/** What a node works on: another node, or a constant. */
export type Operand = Node | number;

export type Node =
  | { readonly kind: "number"; readonly name: string }
  | { readonly kind: "load"; readonly name: string; readonly dx: number; readonly dy: number }
  | { readonly kind: "operation"; readonly name: string; readonly operands: readonly Operand[] };

/** The operations whose result is true or false. */
export const CONDITIONS = new Set(["<", "<=", ">", ">=", "==", "!=", "&&", "||", "!"]);

const COMMUTATIVE = new Set(["+", "*", "==", "!=", "&&", "||"]);

export function isCondition(operand: Operand): boolean {
  return typeof operand !== "number" && operand.kind === "operation" &&
    CONDITIONS.has(operand.name);
}

/** The nodes that some values depend on, each after its operands. */
export function inDependencyOrder(roots: readonly Operand[]): Node[] {
  const seen = new Set<Node>();
  const visit = (operand: Operand): void => {
    if (typeof operand === "number" || seen.has(operand)) return;
    if (operand.kind === "operation") operand.operands.forEach(visit);
    seen.add(operand);
  };
  roots.forEach(visit);
  return [...seen];
}

export class Graph {
  /** The value that each output field gets in the kernel's own cell. */
  readonly outputs = new Map<string, Operand>();
  /** What the kernel returns, for a reduction. */
  result?: Operand;
  readonly #nodes = new Map<string, Node>();
  readonly #keys = new Map<Node, string>();

  /** The values that leave the kernel. */
  get roots(): Operand[] {
    return [...this.outputs.values(), this.result ?? 0];
  }

  number(name: string): Node {
    return this.#shared(`number ${name}`, { kind: "number", name });
  }

  /** A read of a field, `dx` cells and `dy` rows away. It sees what the kernel has written. */
  load(name: string, dx: number, dy: number): Operand {
    const written = dx === 0 && dy === 0 ? this.outputs.get(name) : undefined;
    return written ?? this.#shared(`load ${dx} ${dy} ${name}`, { kind: "load", name, dx, dy });
  }

  /** Gives the kernel's own cell a value. To give it the one that it had is no write. */
  write(name: string, value: Operand): void {
    this.outputs.delete(name);
    if (value !== this.load(name, 0, 0)) this.outputs.set(name, value);
  }

  /** An operator of JavaScript, `negate`, `?:`, or a function of `Math`. */
  operation(name: string, ...operands: Operand[]): Node {
    const [left, right] = operands;
    // Both rewrites are exact, and save a division or a call.
    if (name === "/" && isPowerOfTwo(right)) return this.operation("*", left, 1 / right);
    if (name === "pow" && right === 2) return this.operation("*", left, left);
    const keys = operands.map((operand) => this.#keyOf(operand));
    const key = [name, ...(COMMUTATIVE.has(name) ? keys.sort() : keys)].join(" ");
    return this.#shared(key, { kind: "operation", name, operands });
  }

  inDependencyOrder(): Node[] {
    return inDependencyOrder(this.roots);
  }

  /** What some values become where some conditions are known to hold. */
  assuming(conditions: ReadonlySet<Operand>, values: readonly Operand[]): Operand[] {
    const made = new Map<Operand, Operand>();
    const newOf = (operand: Operand): Operand => made.get(operand) ?? operand;
    for (const node of inDependencyOrder(values)) {
      if (node.kind !== "operation") continue;
      const operands = node.operands.map(newOf);
      const isSettled = node.name === "?:" && conditions.has(node.operands[0]);
      made.set(node, isSettled ? operands[1] : this.operation(node.name, ...operands));
    }
    return values.map(newOf);
  }

  #keyOf(operand: Operand): string | undefined {
    if (typeof operand !== "number") return this.#keys.get(operand);
    return Object.is(operand, -0) ? "-0" : String(operand);
  }

  #shared(key: string, node: Node): Node {
    const known = this.#nodes.get(key);
    if (known) return known;
    this.#keys.set(node, `#${this.#nodes.size}`);
    this.#nodes.set(key, node);
    return node;
  }
}

function isPowerOfTwo(operand: Operand): operand is number {
  return typeof operand === "number" && Number.isSafeInteger(operand) &&
    operand === 2 ** Math.round(Math.log2(operand)) && operand > 0;
}
