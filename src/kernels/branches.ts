/**
 * Finds the work that only one side of a `?:` needs. A kernel is branch-free, but neighbouring
 * cells mostly agree, so compiled code can skip a costly side that neither of its two cells takes.
 */
import type { Node, Operand } from "./graph.ts";

/**
 * The least cost of a side that is worth skipping, roughly in additions. Below this a test and a
 * jump cost more than they save.
 */
const WORTH_SKIPPING = 7;
/** The fewest such choices for which a second copy of a kernel is worth having. */
const WORTH_ASSUMING = 3;
const COSTS: Record<string, number> = { "/": 5, "sqrt": 8, "?:": 3 };

/** Nodes that are computed together, each after its operands. */
export interface Block {
  readonly nodes: Node[];
  readonly parent?: Block;
}

export interface Branches {
  /** What is always computed. */
  readonly main: Block;
  /**
   * For a `?:`, what only its true side needs, and what only its false side does. Choices on one
   * test in one block share these, so work that several of them need can be skipped too.
   */
  readonly sides: ReadonlyMap<Node, readonly [Block, Block]>;
  isCostly(block: Block): boolean;
  /**
   * The conditions that choose a cheap side over a costly one, if there are many such choices, and
   * any that makes many choices by itself. Code that assumes them all runs straight through.
   */
  readonly likely: ReadonlySet<Operand>;
}

function ancestry(block?: Block): Block[] {
  return block ? [block, ...ancestry(block.parent)] : [];
}

function testOf(choice: Node): Operand {
  return (choice as Node & { kind: "operation" }).operands[0];
}

/**
 * The blocks of a graph. `nodes` are in order, and `roots` are those whose values leave the kernel.
 */
export function branches(nodes: readonly Node[], roots: readonly Operand[]): Branches {
  const main: Block = { nodes: [] };
  const homes = new Map<Operand, Block>(roots.map((root) => [root, main]));
  const sides = new Map<Node, [Block, Block]>();
  // A node belongs to the innermost block that holds all its users.
  for (const node of nodes.toReversed()) {
    const home = homes.get(node)!;
    home.nodes.unshift(node);
    if (node.kind !== "operation") continue;
    if (node.name === "?:") {
      const twin = [...sides].find(([other, [{ parent }]]) => {
        return parent === home && testOf(other) === testOf(node);
      });
      sides.set(node, twin?.[1] ?? [{ nodes: [], parent: home }, { nodes: [], parent: home }]);
    }
    node.operands.forEach((operand, position) => {
      const user = sides.get(node)?.[position - 1] ?? home;
      const others = ancestry(homes.get(operand) ?? user);
      homes.set(operand, ancestry(user).find((block) => others.includes(block))!);
    });
  }
  const costOf = ({ nodes }: Block): number => {
    const own = nodes.reduce((sum, { name }) => sum + (COSTS[name] ?? 1), 0);
    const inner = new Set(nodes.flatMap((node) => sides.get(node) ?? []));
    return [...inner].reduce((sum, side) => sum + costOf(side), own);
  };
  const isCostly = (block: Block): boolean => costOf(block) >= WORTH_SKIPPING;
  const choices = [...sides].map(([node, [yes, no]]) => ({ test: testOf(node), yes, no }));
  const sparing = choices.filter(({ yes, no }) => isCostly(no) && !isCostly(yes));
  const repeated = choices.map(({ test }) => choices.filter((other) => other.test === test));
  const likely = [sparing, ...repeated].filter(({ length }) => length >= WORTH_ASSUMING).flat();
  // A choice within a side that is not taken need not be tested.
  const untaken = new Set(likely.map(({ no }) => no));
  const reached = likely.filter(({ no }) => !ancestry(no.parent).some((one) => untaken.has(one)));
  return { main, sides, isCostly, likely: new Set(reached.map(({ test }) => test)) };
}
