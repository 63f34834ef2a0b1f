/** Runs a kernel's syntax tree on symbols instead of numbers, which leaves its graph. */
import type * as Syntax from "acorn";
import type { Kernel } from "../core/backend.ts";
import { type Part, partsOf } from "./fused.ts";
import { CONDITIONS, Graph, isCondition, type Node, type Operand } from "./graph.ts";
import { nameOf, type Source, sourceOf } from "./source.ts";

/** own·i + dx + dy·row */
type Index = { kind: "index"; own: number; dx: number; dy: number };

type Value =
  | Operand
  | boolean
  | Index
  | { kind: "field"; name: string }
  | { kind: "helper"; code: object }
  | { kind: "math"; name: string }
  | { kind: "fields"; rename: Part[1] }
  | { kind: "numbers" | "Math" };

const FOLDS: Record<string, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "pow": (a, b) => a ** b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};
const SYNONYMS: Record<string, string> = { "===": "==", "!==": "!=", "**": "pow" };
const GLOBALS: Record<string, Value> = { Math: { kind: "Math" }, Infinity, NaN };
const SUBSET = "A kernel holds only constants, arithmetic, comparisons, ?:, Math functions, " +
  "reads of fields, writes to its own cell and calls to helpers.";
const DEEPEST_CALL = 32;

function kindOf(value: Value): string {
  return typeof value === "object" ? value.kind : typeof value;
}

function isNode(value: Value): value is Node {
  return typeof value === "object" && ["number", "load", "operation"].includes(value.kind);
}

function isIndex(value: Value): value is Index {
  return kindOf(value) === "index";
}

function index(own: number, dx: number, dy: number): Index {
  return { kind: "index", own, dx, dy };
}

/** One call of a kernel or a helper. */
class Call {
  readonly #locals = new Map<string, Value>();

  constructor(readonly graph: Graph, readonly source: Source, readonly depth: number) {}

  /** Runs the function, and gives the expression that it returns, if any. */
  run(values: Value[]): Syntax.Expression | undefined {
    const { params, body } = this.source.syntax;
    params.forEach((pattern, position) => this.define(pattern, values[position]));
    if (body.type !== "BlockStatement") return body;
    for (const statement of body.body) {
      if (statement.type === "ReturnStatement") return statement.argument ?? undefined;
      if (statement.type === "ExpressionStatement") this.write(statement.expression);
      else if (statement.type !== "VariableDeclaration") this.refuse(statement, SUBSET);
      else {
        for (const { id, init } of statement.declarations) {
          this.define(id, init ? this.value(init) : undefined);
        }
      }
    }
  }

  refuse(at: Syntax.AnyNode, reason: string): never {
    throw this.source.refusal(at, reason);
  }

  define(pattern: Syntax.Pattern, value: Value | undefined): void {
    if (value === undefined) this.refuse(pattern, "This name is given no value.");
    if (pattern.type === "Identifier") return void this.#locals.set(pattern.name, value);
    if (pattern.type !== "ObjectPattern") this.refuse(pattern, SUBSET);
    for (const property of pattern.properties) {
      if (property.type !== "Property" || property.computed) this.refuse(property, SUBSET);
      this.define(property.value, this.member(value, property.key));
    }
  }

  write(at: Syntax.Expression): void {
    if (at.type === "SequenceExpression") return at.expressions.forEach((one) => this.write(one));
    if (at.type !== "AssignmentExpression" || at.left.type !== "MemberExpression") {
      this.refuse(at, SUBSET);
    }
    const { name, dx, dy } = this.cell(at.left);
    if (dx !== 0 || dy !== 0) this.refuse(at, "A kernel writes only its own cell, [i].");
    const value = at.operator === "="
      ? this.value(at.right)
      : this.binary(at, at.operator.slice(0, -1), this.value(at.left), this.value(at.right));
    this.graph.write(name, this.numeric(at, value));
  }

  value(at: Syntax.AnyNode): Value {
    switch (at.type) {
      case "Literal":
        return this.imported(at, at.value);
      case "Identifier":
        return this.named(at);
      case "MemberExpression": {
        if (!at.computed) return this.property(at);
        const { name, dx, dy } = this.cell(at);
        return this.graph.load(name, dx, dy);
      }
      case "UnaryExpression":
        return this.unary(at, this.value(at.argument));
      case "BinaryExpression":
        return this.binary(at, at.operator, this.value(at.left), this.value(at.right));
      case "LogicalExpression":
        return this.logical(at);
      case "ConditionalExpression":
        return this.choice(at);
      case "CallExpression":
        return this.call(at, this.value(at.callee), at.arguments.map((one) => this.value(one)));
      case "SequenceExpression":
        // A bundler calls an imported helper as (0, module.name)(x).
        return at.expressions.map((one) => this.value(one)).at(-1)!;
      default:
        return this.refuse(at, SUBSET);
    }
  }

  named(at: Syntax.Identifier): Value {
    const { name } = at;
    if (this.#locals.has(name)) return this.#locals.get(name)!;
    if (this.source.outside.has(name)) return this.imported(at, this.source.outside.get(name));
    if (Object.hasOwn(GLOBALS, name)) return GLOBALS[name];
    return this.refuse(at, `"${name}" is from outside. List it: kernel(..., () => [${name}]).`);
  }

  property(at: Syntax.MemberExpression): Value {
    const name = nameOf(at) ?? "";
    const isListed = this.source.outside.has(name) && !this.#locals.has(name.split(".")[0]);
    if (isListed) return this.imported(at, this.source.outside.get(name));
    return this.member(this.value(at.object), at.property);
  }

  /** A value of the running program, as the compiler holds it. */
  imported(at: Syntax.AnyNode, value: unknown): Value {
    if (typeof value === "number" || typeof value === "boolean") return value;
    if (typeof value !== "function" || value === Math.random) this.refuse(at, SUBSET);
    const isMath = Reflect.get(Math, value.name) === value;
    return isMath ? { kind: "math", name: value.name } : { kind: "helper", code: value };
  }

  member(object: Value, key: Syntax.AnyNode): Value {
    if (key.type !== "Identifier") this.refuse(key, SUBSET);
    if (typeof object === "object" && object.kind === "fields") {
      return { kind: "field", name: object.rename?.[key.name] ?? key.name };
    }
    if (kindOf(object) === "numbers") return this.graph.number(key.name);
    if (kindOf(object) === "Math") return this.imported(key, Reflect.get(Math, key.name));
    return this.refuse(key, SUBSET);
  }

  cell(at: Syntax.MemberExpression): { name: string; dx: number; dy: number } {
    const field = this.value(at.object);
    if (!at.computed || typeof field !== "object" || field.kind !== "field") {
      this.refuse(at, SUBSET);
    }
    const place = this.value(at.property);
    if (!isIndex(place) || place.own !== 1 || ![place.dx, place.dy].every(Number.isInteger)) {
      this.refuse(at, "A field is read a fixed number of cells from i, as [i + 1] or [i - row].");
    }
    return { name: field.name, dx: place.dx, dy: place.dy };
  }

  numeric(at: Syntax.AnyNode, value: Value): Operand {
    if (typeof value === "number" || (isNode(value) && !isCondition(value))) return value;
    return this.refuse(at, "A number is needed here. A condition becomes one by ?:.");
  }

  condition(at: Syntax.AnyNode, value = this.value(at)): Node | boolean {
    if (typeof value === "boolean" || (isNode(value) && isCondition(value))) return value;
    return this.refuse(at, "A comparison is needed here, such as x > 0.");
  }

  unary(at: Syntax.UnaryExpression, value: Value): Value {
    if (at.operator === "!") {
      // Minifiers write true as !0.
      const test = typeof value === "number" ? value : this.condition(at, value);
      return isNode(test) ? this.graph.operation("!", test) : !test;
    }
    if (at.operator === "+") {
      // Minifiers write test ? 1 : 0 as +test.
      if (isNode(value) && isCondition(value)) return this.graph.operation("?:", value, 1, 0);
      return typeof value === "boolean" ? Number(value) : this.numeric(at, value);
    }
    if (at.operator !== "-") this.refuse(at, SUBSET);
    if (typeof value === "number") return -value;
    if (isIndex(value)) return this.offset(at, "-", 0, value);
    return this.graph.operation("negate", this.numeric(at, value));
  }

  binary(at: Syntax.AnyNode, operator: string, left: Value, right: Value): Value {
    if (isIndex(left) || isIndex(right)) return this.offset(at, operator, left, right);
    const name = SYNONYMS[operator] ?? operator;
    if (!(name in FOLDS)) this.refuse(at, `A kernel has no operator ${operator}.`);
    if (typeof left === "number" && typeof right === "number") return FOLDS[name](left, right);
    return this.graph.operation(name, this.numeric(at, left), this.numeric(at, right));
  }

  offset(at: Syntax.AnyNode, operator: string, left: Value, right: Value): Index {
    const [a, b] = [left, right].map((side) => typeof side === "number" ? index(0, side, 0) : side);
    if (isIndex(a) && isIndex(b)) {
      const factor = [left, right].find((side) => typeof side === "number");
      const { own, dx, dy } = isIndex(left) ? a : b;
      if (operator === "+") return index(a.own + b.own, a.dx + b.dx, a.dy + b.dy);
      if (operator === "-") return index(a.own - b.own, a.dx - b.dx, a.dy - b.dy);
      if (operator === "*" && factor) return index(own * factor, dx * factor, dy * factor);
    }
    return this.refuse(at, "i and row only name a cell, as [i + 1] or [i - 2 * row].");
  }

  logical(at: Syntax.LogicalExpression): Value {
    if (!CONDITIONS.has(at.operator)) this.refuse(at, SUBSET);
    const [left, right] = [this.condition(at.left), this.condition(at.right)];
    const neutral = at.operator === "&&";
    if (typeof left === "boolean") return left === neutral ? right : left;
    if (typeof right === "boolean") return right === neutral ? left : right;
    return this.graph.operation(at.operator, left, right);
  }

  choice(at: Syntax.ConditionalExpression): Value {
    const test = this.condition(at.test);
    if (typeof test === "boolean") return this.value(test ? at.consequent : at.alternate);
    const sides = [at.consequent, at.alternate].map((side) => this.numeric(side, this.value(side)));
    return this.graph.operation("?:", test, ...sides);
  }

  call(at: Syntax.CallExpression, callee: Value, values: Value[]): Value {
    if (typeof callee === "object" && callee.kind === "math") {
      return this.math(callee.name, values.map((value) => this.numeric(at, value)));
    }
    if (typeof callee !== "object" || callee.kind !== "helper") this.refuse(at, SUBSET);
    if (this.depth > DEEPEST_CALL) this.refuse(at, "A helper may not call itself.");
    const helper = new Call(this.graph, sourceOf(callee.code), this.depth + 1);
    return helper.value(helper.run(values) ?? this.refuse(at, "This helper returns nothing."));
  }

  math(name: string, operands: Operand[]): Operand {
    const { graph } = this;
    if (operands.every((one) => typeof one === "number")) {
      return Reflect.get(Math, name)(...operands);
    }
    if (name === "min" || name === "max") {
      return operands.reduce((a, b) => graph.operation(name, a, b));
    }
    if (name !== "sign") return graph.operation(name, ...operands);
    const [x] = operands;
    const notPositive = graph.operation("?:", graph.operation("<", x, 0), -1, x);
    return graph.operation("?:", graph.operation(">", x, 0), 1, notPositive);
  }
}

function traceInto(graph: Graph, [kernel, rename]: Part): void {
  const call = new Call(graph, sourceOf(kernel), 0);
  const fields = { kind: "fields", rename } as const;
  const last = call.run([index(1, 0, 0), fields, { kind: "numbers" }, index(0, 0, 1)]);
  // A minifier joins the writes and the result with commas.
  for (const part of last?.type === "SequenceExpression" ? last.expressions : last ? [last] : []) {
    if (part.type === "AssignmentExpression") call.write(part);
    else graph.result = call.numeric(part, call.value(part));
  }
}

/** The graph of a kernel. What is outside the subset is refused with its line. */
export function trace(kernel: Kernel): Graph {
  const graph = new Graph();
  for (const part of partsOf(kernel)) traceInto(graph, part);
  return graph;
}
