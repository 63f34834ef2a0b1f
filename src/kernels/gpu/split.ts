/** A device binds only a few fields at once, so a wider expression is computed in parts. */
import { Graph, isCondition, type Node, type Operand } from "../graph.ts";

/** WebGPU promises 8 buffers. One is the output, and one its former values. */
const MOST_FIELDS = 6;

/** A value of each cell, and the field that takes it. */
export type GpuPart = readonly [name: string, value: Operand];

/** The fields that only a split has start with this. */
export const TEMPORARY = "#";

/** The parts that some values are computed in, in order. The values themselves come last. */
export function split(values: readonly GpuPart[]): GpuPart[] {
  const graph = new Graph();
  const parts: GpuPart[] = [];
  const narrowed = new Map<Operand, Operand>();
  const stored = new Map<Operand, Operand>();
  const reads = new Map<Operand, string[]>();

  const fieldsOf = (operands: readonly Operand[]): string[] => {
    return [...new Set(operands.flatMap((operand) => reads.get(operand) ?? []))];
  };
  const load = (name: string, dx: number, dy: number): Operand => {
    const node = graph.load(name, dx, dy);
    reads.set(node, [name]);
    return node;
  };
  const operation = (name: string, ...operands: Operand[]): Node => {
    const node = graph.operation(name, ...operands);
    reads.set(node, fieldsOf(operands));
    return node;
  };
  const store = (value: Operand): Operand => {
    if (stored.has(value)) return stored.get(value)!;
    const name = `${TEMPORARY}${parts.length}`;
    parts.push([name, isCondition(value) ? operation("?:", value, 1, 0) : value]);
    stored.set(value, isCondition(value) ? operation(">", load(name, 0, 0), 0) : load(name, 0, 0));
    return stored.get(value)!;
  };

  const rebuild = (node: Node): Operand => {
    if (node.kind === "number") return graph.number(node.name);
    if (node.kind === "load") return load(node.name, node.dx, node.dy);
    const operands = node.operands.map(narrow);
    while (fieldsOf(operands).length > MOST_FIELDS) {
      const widths = operands.map((operand) => fieldsOf([operand]).length);
      const widest = widths.indexOf(Math.max(...widths));
      operands[widest] = store(operands[widest]);
    }
    return operation(node.name, ...operands);
  };
  const narrow = (operand: Operand): Operand => {
    if (typeof operand === "number") return operand;
    if (!narrowed.has(operand)) narrowed.set(operand, rebuild(operand));
    return narrowed.get(operand)!;
  };

  const results = values.map(([name, value]): GpuPart => [name, narrow(value)]);
  return [...parts, ...results];
}
