/** What the source says of each element: its public members, its events and its styles. */
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import ts from "typescript";

export const ENTRY = "components/undular.ts";

export interface Described {
  readonly name: string;
  readonly description: string;
}

/** `type` is TypeScript, in which a type of the library is `import("./src/…js").Name`. */
export interface Typed extends Described {
  readonly type: string;
}

export interface Field extends Typed {
  readonly readonly: boolean;
  readonly attribute?: string;
  readonly reflects?: boolean;
  readonly default?: string;
}

/** Its `type` is that of its result. */
export interface Method extends Typed {
  readonly parameters: readonly (Typed & { readonly optional: boolean })[];
}

export interface Element extends Described {
  readonly tagName: string;
  readonly fields: readonly Field[];
  readonly methods: readonly Method[];
  readonly events: readonly Typed[];
  readonly cssParts: readonly string[];
}

const HIDDEN = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Override;

const isOurs = (node: ts.Node): boolean =>
  relative(".", node.getSourceFile().fileName).startsWith("components");

function isPublic({ valueDeclaration: node }: ts.Symbol): boolean {
  if (!node || !isOurs(node) || ts.getCombinedModifierFlags(node) & HIDDEN) return false;
  const isPrivate = ts.isPrivateIdentifier(ts.getNameOfDeclaration(node)!);
  return !isPrivate && !ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "internal");
}

/** The options of Lit's `@property`, as text, if a member has it. */
function optionsOf(node: ts.Declaration): string | undefined {
  const decorators = ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
  return decorators?.map((one) => one.getText()).find((text) => text.startsWith("@property"));
}

export function elementsOf(program: ts.Program): Element[] {
  const checker = program.getTypeChecker();
  const entry = program.getSourceFile(ENTRY)!;
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(entry)!);

  const membersOf = (name: string): ts.Symbol[] =>
    checker.getDeclaredTypeOfSymbol(exported.find((one) => one.name === name)!).getProperties();

  const described = (symbol: ts.Symbol): Described => ({
    name: symbol.name,
    description: ts.displayPartsToString(symbol.getDocumentationComment(checker))
      .replace(/\s+/g, " "),
  });

  function textOf(type: ts.Type): string {
    const { NoTruncation, UseFullyQualifiedType, InTypeAlias } = ts.TypeFormatFlags;
    // An alias in components/ is written out, since the declarations of that folder would need Lit.
    const isLocal = (type.aliasSymbol?.declarations ?? []).some(isOurs);
    const flags = NoTruncation | UseFullyQualifiedType | (isLocal ? InTypeAlias : 0);
    return checker.typeToString(type, undefined, flags).replace(/import\("(.*?)"\)/g, (_, path) => {
      if (path.includes("/rxjs/")) return 'import("rxjs")';
      const local = relative(".", path);
      if (local.startsWith("src")) return `import("./${local.replaceAll("\\", "/")}.js")`;
      throw new Error(`A public member of an element has a type from ${local}. Mark it @internal.`);
    });
  }

  const typed = (symbol: ts.Symbol): Typed => ({
    ...described(symbol),
    type: textOf(checker.getTypeOfSymbol(symbol)),
  });

  function fieldOf(symbol: ts.Symbol): Field {
    const node = symbol.valueDeclaration!;
    const options = optionsOf(node);
    const hasAttribute = options !== undefined && !/attribute: false/.test(options);
    const named = options?.match(/attribute: "(.*?)"/)?.[1] ?? symbol.name.toLowerCase();
    const isFixed = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly;
    return {
      ...typed(symbol),
      readonly: !!isFixed || !!symbol.declarations?.every(ts.isGetAccessor),
      attribute: hasAttribute ? named : undefined,
      reflects: options?.includes("reflect: true") || undefined,
      default: ts.isPropertyDeclaration(node) ? node.initializer?.getText() : undefined,
    };
  }

  function methodOf(symbol: ts.Symbol): Method {
    const [signature] = checker.getTypeOfSymbol(symbol).getCallSignatures();
    const parameters = signature.parameters.map((one) => ({
      ...typed(one),
      optional: checker.isOptionalParameter(one.valueDeclaration as ts.ParameterDeclaration),
    }));
    return { ...described(symbol), parameters, type: textOf(signature.getReturnType()) };
  }

  function eventsOf(symbol: ts.Symbol): Typed[] {
    return symbol.getJsDocTags().filter(({ name }) => name === "fires").map(({ text }) => {
      const [, name, description] = ts.displayPartsToString(text).match(/(\S+) - (.*)/s)!;
      const event = membersOf("Events").find((one) => one.name === name);
      if (!event) throw new Error(`The event ${name} has no type. Add it to Events in ${ENTRY}.`);
      return { ...typed(event), description: description.replace(/\s+/g, " ") };
    });
  }

  /** The parts in the templates of a class and of those that it extends. */
  function partsOf(type: ts.Type): string[] {
    const node = type.symbol.valueDeclaration;
    if (!node || !isOurs(node)) return [];
    const own = readFileSync(node.getSourceFile().fileName, "utf8").match(/(?<= part=")[\w-]+/g);
    return [...new Set([...own ?? [], ...(type.getBaseTypes() ?? []).flatMap(partsOf)])];
  }

  return membersOf("Elements").map((tag) => {
    const type = checker.getTypeOfSymbol(tag);
    const members = type.getProperties().filter(isPublic);
    const isMethod = ({ flags }: ts.Symbol): boolean => !!(flags & ts.SymbolFlags.Method);
    return {
      ...described(type.symbol),
      tagName: tag.name,
      fields: members.filter((member) => !isMethod(member)).map(fieldOf),
      methods: members.filter(isMethod).map(methodOf),
      events: eventsOf(type.symbol),
      cssParts: partsOf(type),
    };
  });
}
