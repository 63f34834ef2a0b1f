/** The text of a kernel or a helper, parsed, with the outside values that it names. */
import { type AnyNode, type Function as FunctionNode, getLineInfo, parseExpressionAt } from "acorn";
import { KernelError, usesOf } from "./kernel.ts";

export interface Source {
  readonly syntax: FunctionNode;
  readonly outside: ReadonlyMap<string, unknown>;
  /** The error for a construct that cannot be compiled, with its line. */
  refusal(at: AnyNode, reason: string): KernelError;
}

/**
 * The syntax trees by their text. Helpers are called from many places, and a kernel's factory makes
 * many kernels with one text.
 */
const parsed = new Map<string, FunctionNode>();

function parseFunction(text: string): FunctionNode {
  if (parsed.has(text)) return parsed.get(text)!;
  try {
    const syntax = parseExpressionAt(text, 0, { ecmaVersion: "latest" });
    if (syntax.type === "ArrowFunctionExpression" || syntax.type === "FunctionExpression") {
      parsed.set(text, syntax);
      return syntax;
    }
  } catch {
    // Methods, and bound and native functions, have no text that parses alone.
  }
  throw new KernelError(
    `A kernel must be written as an arrow function or a function: ${text.slice(0, 80)}`,
  );
}

/** The name that an expression is. A bundler writes an imported name as `module.name`. */
export function nameOf(at: AnyNode | null): string | undefined {
  if (at?.type === "Identifier") return at.name;
  if (at?.type !== "MemberExpression" || at.computed) return undefined;
  const owner = nameOf(at.object);
  return owner && `${owner}.${nameOf(at.property)}`;
}

/** Pairs the names in the text of `() => [a, b]` with the values that it returns. */
function outsideOf(code: object): Map<string, unknown> {
  const uses = usesOf(code);
  if (!uses) return new Map();
  const { body } = parseFunction(String(uses));
  if (body.type !== "ArrayExpression") {
    throw new KernelError(`List what a kernel uses as "() => [a, b]", not as "${uses}".`);
  }
  const values = uses();
  // A minifier may have put a literal in a constant's place, here and in the kernel alike.
  return new Map(
    body.elements.flatMap((element, index) => {
      const name = nameOf(element);
      return name ? [[name, values[index]] as const] : [];
    }),
  );
}

export function sourceOf(code: object): Source {
  const text = String(code);
  return {
    syntax: parseFunction(text),
    outside: outsideOf(code),
    refusal(at, reason) {
      const { line, column } = getLineInfo(text, at.start);
      // A minified kernel is one long line.
      const excerpt = text.split("\n")[line - 1].slice(Math.max(column - 80, 0), column + 80);
      return new KernelError(`${reason}\n  in line ${line} of a kernel: ${excerpt.trim()}`);
    },
  };
}
