/**
 * The texts that gpu.js compiles. Each covers a whole padded field, of one or of two dimensions.
 * Regions and constants are arguments, so that many passes share a text, and gpu.js takes no whole
 * number for an integer.
 */
import type { Reduction } from "../../core/backend.ts";
import { inDependencyOrder, isCondition, type Node, type Operand } from "../graph.ts";

const OPERATORS = new Set(["+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!=", "&&", "||"]);

/** A cell of a field, some way from the thread's own. */
function cell(field: string, rank: number, dx = 0, dy = 0): string {
  const moved = (axis: string, by: number): string => {
    return `[this.thread.${axis}${by === 0 ? "" : ` ${by > 0 ? "+" : "-"} ${Math.abs(by)}`}]`;
  };
  return `${field}${rank > 1 ? moved("y", dy) : ""}${moved("x", dx)}`;
}

/** A program that works in the block from (x0, y0) up to (x1, y1), and else gives `outside`. */
function inBlock(inputs: readonly string[], outside: string, lines: readonly string[]): string {
  return `function (x0, x1, y0, y1, ${inputs.join(", ")}) {
    const x = x0 - x0 + this.thread.x;
    const y = x0 - x0 + this.thread.y;
    if (x < x0 || x >= x1 || y < y0 || y >= y1) {
      return ${outside};
    }
    ${lines.join("\n    ")}
  }`;
}

function formula(name: string, operands: readonly Operand[], [a, b, c]: string[]): string {
  if (OPERATORS.has(name)) return `${a} ${name} ${b}`;
  if (name === "?:") return `${a} ? ${b} : ${c}`;
  if (name === "!") return `!${a}`;
  if (name === "negate") return `-${a}`;
  // A device has no power of a negative number.
  const [, power] = operands;
  if (name === "pow" && typeof power === "number" && Number.isInteger(power) && power > 0) {
    return Array(power).fill(a).join(" * ");
  }
  const all = [a, b, c].slice(0, operands.length);
  if (name === "hypot") return `Math.sqrt(${all.map((one) => `${one} * ${one}`).join(" + ")})`;
  return `Math.${name}(${all.join(", ")})`;
}

export interface GpuSource {
  readonly text: string;
  /** The fields that the program takes, after the block and what lies outside it. */
  readonly fields: readonly string[];
  /** The named numbers and the constants that the program takes last. */
  readonly scalars: readonly (string | number)[];
}

/** A value of each cell. Outside the block it keeps a field's values, or else gives a number. */
export function valueSource(value: Operand, rank: number, keepsField: boolean): GpuSource {
  const fields: string[] = [];
  const scalars: (string | number)[] = [];
  const place = <Item>(items: Item[], item: Item): number => {
    return items.includes(item) ? items.indexOf(item) : items.push(item) - 1;
  };
  const nodes = inDependencyOrder([value]);
  const nameOf = (operand: Operand): string => {
    if (typeof operand === "number") return `n${place(scalars, operand)}`;
    // gpu.js takes some variables that hold a condition for numbers.
    if (operand.kind === "operation" && isCondition(operand)) {
      return `(${formula(operand.name, operand.operands, operand.operands.map(nameOf))})`;
    }
    return operand.kind === "number"
      ? `n${place(scalars, operand.name)}`
      : `v${nodes.indexOf(operand)}`;
  };
  const lineOf = (node: Node): string[] => {
    if (node.kind === "number" || isCondition(node)) return [];
    const text = node.kind === "load"
      ? cell(`f${place(fields, node.name)}`, rank, node.dx, node.dy)
      : formula(node.name, node.operands, node.operands.map(nameOf));
    return [`const ${nameOf(node)} = ${text};`];
  };
  const lines = [...nodes.flatMap(lineOf), `return ${nameOf(value)};`];
  const inputs = ["old", ...fields.map((_, n) => `f${n}`), ...scalars.map((_, n) => `n${n}`)];
  return { text: inBlock(inputs, keepsField ? cell("old", rank) : "old", lines), fields, scalars };
}

export const FILLED = "function (value) { return value; }";

/** Takes the block, a field, and the new values of the block. */
export function pasted(rank: number): string {
  const source = `values${rank > 1 ? "[y - y0]" : ""}[x - x0]`;
  return inBlock(["old", "values"], cell("old", rank), [`return ${source};`]);
}

/**
 * Takes the block of the cells, a field, and for each side a sign, a slope and an offset: the ghost
 * cell at x is sign × the cell at slope·x + offset.
 */
export function extended(rank: number): string {
  const sides = [0, 1, 2, 3].flatMap((n) => [`sign${n}`, `slope${n}`, `offset${n}`]);
  const axis = (x: string, low: number, high: number): string => `
    let ${x} = x0 - x0 + this.thread.${x};
    if (${x} < ${x}0) {
      sign *= sign${low};
      ${x} = slope${low} * ${x} + offset${low};
    } else if (${x} >= ${x}1) {
      sign *= sign${high};
      ${x} = slope${high} * ${x} + offset${high};
    }`;
  return `function (x0, x1, y0, y1, old, ${sides.join(", ")}) {
    let sign = x0 - x0 + 1;${axis("x", 0, 1)}${axis("y", 2, 3)}
    return sign * old${rank > 1 ? "[y]" : ""}[x];
  }`;
}

/** Takes a 2D field and the neutral value, and gives the total of each row. */
export function rowTotals(reduction: Reduction, length: number): string {
  const next = {
    sum: "total + value",
    max: "value > total ? value : total",
    min: "value < total ? value : total",
  };
  return `function (values, neutral) {
    let total = neutral;
    for (let x = 0; x < ${length}; x++) {
      const value = values[this.thread.x][x];
      total = ${next[reduction]};
    }
    return total;
  }`;
}
