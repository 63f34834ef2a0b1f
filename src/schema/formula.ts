/** Formulas, such as `0.02 * exp(-(x - 5)^2)`. They are parsed here, and never passed to `eval`. */
import { quoted, suggestion } from "../core/text.ts";

export type Variables = Readonly<Record<string, number>>;
export type Formula = (variables: Variables) => number;

type Operation = (...values: number[]) => number;

const LONGEST = 10_000;
const DEEPEST = 200;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[\p{L}_][\p{L}\d_]*|\*\*|[<>=!]=|&&|\|\||\S/gu;

const CONSTANTS = new Map([["pi", Math.PI], ["e", Math.E]]);

/** The functions, each with the number of its arguments: 0 stands for two or more. */
const FUNCTIONS = new Map<string, [number, Operation]>([
  ...([
    ...["abs", "sign", "sqrt", "cbrt", "exp", "log", "log10", "floor", "ceil", "round"],
    ...["sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"],
    ...["asinh", "acosh", "atanh"],
  ].map((name): [string, [number, Operation]] => [name, [1, Reflect.get(Math, name)]])),
  ["ln", [1, Math.log]],
  ["sech", [1, (x) => 1 / Math.cosh(x)]],
  ["atan2", [2, Math.atan2]],
  ["pow", [2, Math.pow]],
  ["mod", [2, (a, b) => a - b * Math.floor(a / b)]],
  ["hypot", [0, Math.hypot]],
  ["min", [0, Math.min]],
  ["max", [0, Math.max]],
  ["if", [3, (test, a, b) => Number.isNaN(test) ? NaN : test ? a : b]],
]);

const COMPARISON = 3;
const SIGN = 6;
const POWER = 7;

/** The operators, each with its precedence. A comparison gives 1 or 0. */
const OPERATORS = new Map<string, [number, Operation]>([
  ["||", [1, (a, b) => Number(a !== 0 || b !== 0)]],
  ["&&", [2, (a, b) => Number(a !== 0 && b !== 0)]],
  ["<", [COMPARISON, (a, b) => Number(a < b)]],
  ["<=", [COMPARISON, (a, b) => Number(a <= b)]],
  [">", [COMPARISON, (a, b) => Number(a > b)]],
  [">=", [COMPARISON, (a, b) => Number(a >= b)]],
  ["==", [COMPARISON, (a, b) => Number(a === b)]],
  ["!=", [COMPARISON, (a, b) => Number(a !== b)]],
  ["+", [4, (a, b) => a + b]],
  ["-", [4, (a, b) => a - b]],
  ["*", [5, (a, b) => a * b]],
  ["/", [5, (a, b) => a / b]],
  ["^", [POWER, Math.pow]],
  ["**", [POWER, Math.pow]],
]);

function applied(operation: Operation, ...operands: Formula[]): Formula {
  const [a, b] = operands;
  if (operands.length === 1) return (variables) => operation(a(variables));
  if (operands.length === 2) return (variables) => operation(a(variables), b(variables));
  return (variables) => operation(...operands.map((operand) => operand(variables)));
}

class Parser {
  readonly #tokens: RegExpExecArray[];
  #position = 0;
  #depth = 0;

  constructor(readonly text: string, readonly variables: readonly string[]) {
    this.#tokens = [...text.replace(/[−–]/g, "-").matchAll(TOKEN)];
  }

  whole(): Formula {
    const formula = this.#expression(0);
    if (this.#next !== "") this.#expected("an operator, such as *,");
    return formula;
  }

  get #next(): string {
    return this.#tokens[this.#position]?.[0] ?? "";
  }

  #takes(token: string): boolean {
    const found = this.#next === token;
    if (found) this.#position++;
    return found;
  }

  #fail(problemText: string, position = this.#position): never {
    const token = this.#tokens[position];
    const place = token ? `at character ${token.index + 1}` : "at its end";
    throw new SyntaxError(
      `the formula ${quoted(this.text)} does not parse ${place}: ${problemText}`,
    );
  }

  #expected(what: string): never {
    this.#fail(`put ${what} ${this.#next ? `before or in place of "${this.#next}"` : "there"}.`);
  }

  /** Takes all the operators that bind more tightly than `floor`. */
  #expression(floor: number): Formula {
    if (++this.#depth > DEEPEST) this.#fail("it is nested too deeply. Simplify it.");
    let left = this.#operand();
    let compared: Formula | undefined;
    while ((OPERATORS.get(this.#next)?.[0] ?? 0) > floor) {
      const [tightness, operation] = OPERATORS.get(this.#next)!;
      this.#position++;
      // 2^3^2 is 2^(3^2).
      const right = this.#expression(tightness === POWER ? SIGN : tightness);
      // 0 < x < 1 means what it does on paper.
      left = compared && tightness === COMPARISON
        ? applied(Math.min, left, applied(operation, compared, right))
        : applied(operation, left, right);
      compared = tightness === COMPARISON ? right : undefined;
    }
    this.#depth--;
    return left;
  }

  #operand(): Formula {
    if (this.#takes("-")) return applied((a) => -a, this.#expression(SIGN));
    if (this.#takes("+")) return this.#expression(SIGN);
    if (this.#takes("(")) {
      const inner = this.#expression(0);
      return this.#takes(")") ? inner : this.#expected('")" or an operator');
    }
    const token = this.#next;
    if (!/^(\.?\d|[\p{L}_])/u.test(token)) this.#expected('a number, a name or "("');
    const start = this.#position++;
    const value = CONSTANTS.get(token) ?? Number(token);
    if (!Number.isNaN(value)) return () => value;
    if (this.variables.includes(token)) return (variables) => variables[token];
    if (FUNCTIONS.has(token) || this.#next === "(") return this.#call(token, start);
    const names = [...this.variables, ...CONSTANTS.keys()];
    return this.#fail(`"${token}" is not known here. ${suggestion(token, names)}`, start);
  }

  #call(name: string, start: number): Formula {
    const [arity, operation] = FUNCTIONS.get(name) ??
      this.#fail(
        `there is no function "${name}". ${suggestion(name, [...FUNCTIONS.keys()])}`,
        start,
      );
    if (!this.#takes("(")) this.#expected('"("');
    const operands = [this.#expression(0)];
    while (this.#takes(",")) operands.push(this.#expression(0));
    if (!this.#takes(")")) this.#expected('")" or an operator');
    if (arity === 0 ? operands.length < 2 : operands.length !== arity) {
      this.#fail(
        `give ${name} ${arity || "two or more"} argument(s), not ${operands.length}.`,
        start,
      );
    }
    return applied(operation, ...operands);
  }
}

/** Parses a formula or a number. A `SyntaxError` says where the text goes wrong. */
export function parseFormula(source: string | number, variables: readonly string[]): Formula {
  if (typeof source === "number") return () => source;
  if (source.length > LONGEST) {
    throw new SyntaxError(`the formula has ${source.length} characters. Keep it to ${LONGEST}.`);
  }
  return new Parser(source, variables).whole();
}

/** Whether a formula has a variable in it. */
export function names(source: string, variable: string): boolean {
  return source.match(TOKEN)?.includes(variable) ?? false;
}
