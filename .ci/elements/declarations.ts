/** The declarations of `undular/elements`. They name neither Lit nor any type of React's. */
import type { Described, Element, Field, Method } from "./describe.ts";

const SHARED = `/** Defines the elements. On a server it does nothing. */

/** The properties that React gives a \`div\`, with an element's own in their place. */
type Props<Tags, Host, Own> =
  & Omit<Tags extends { div: infer Common } ? Common : unknown, keyof Own | "ref">
  & Own
  & { ref?: { current: Host | null } | ((element: Host | null) => void) | null };`;

function documented({ description }: Described, code: string): string {
  return description ? `/** ${description} */\n${code}` : code;
}

function block(heading: string, members: readonly string[]): string {
  return `${heading} {\n${members.join("\n").replace(/^(?=.)/gm, "  ")}\n}`;
}

function fieldText(field: Field): string {
  return documented(field, `${field.readonly ? "readonly " : ""}${field.name}: ${field.type};`);
}

function methodText(method: Method): string {
  const parameters = method.parameters.map(({ name, type, optional }) => {
    return `${name}${optional ? "?" : ""}: ${type}`;
  });
  return documented(method, `${method.name}(${parameters.join(", ")}): ${method.type};`);
}

/** The element's own events come first, since `error` and `change` are the names of others too. */
function listenersOf({ name, events }: Element): string[] {
  if (events.length === 0) return [];
  const own = `${name}Events`;
  const options = "options?: boolean | AddEventListenerOptions";
  return ["addEventListener", "removeEventListener"].flatMap((method) => [
    ...[own, "HTMLElementEventMap"].map((map) =>
      `${method}<Type extends keyof ${map}>(type: Type, ` +
      `listener: (this: ${name}, event: ${map}[Type]) => unknown, ${options}): void;`
    ),
    `${method}(type: string, listener: EventListenerOrEventListenerObject, ${options}): void;`,
  ]);
}

function interfacesOf(element: Element): string[] {
  const { name, fields, methods, events } = element;
  const members = [...fields.map(fieldText), ...methods.map(methodText), ...listenersOf(element)];
  const eventTexts = events.map((event) => documented(event, `${event.name}: ${event.type};`));
  return [
    documented(element, block(`export interface ${name} extends HTMLElement`, members)),
    ...events.length > 0 ? [block(`export interface ${name}Events`, eventTexts)] : [],
  ];
}

function propsOf(element: Element): string {
  const { name, tagName, fields, events } = element;
  const own = block("", [
    ...fields.filter((field) => !field.readonly).map((field) => {
      // JSX writes an attribute as text, as HTML does.
      const text = field.attribute && /^number\b/.test(field.type) ? " | `${number}`" : "";
      return documented(field, `${field.name}?: ${field.type}${text};`);
    }),
    ...events.map((event) =>
      documented(event, `on${event.name}?: (event: ${event.type}) => void;`)
    ),
  ]);
  return documented(element, `"${tagName}": Props<IntrinsicElements, ${name},${own}>;`);
}

export function declarationsOf(elements: readonly Element[]): string {
  const tags = elements.map(({ tagName, name }) => `"${tagName}": ${name};`);
  const jsx = block("namespace JSX", [block("interface IntrinsicElements", elements.map(propsOf))]);
  return [
    SHARED,
    ...elements.flatMap(interfacesOf),
    block("declare global", [block("interface HTMLElementTagNameMap", tags)]),
    `// @ts-ignore: a project may have React without its types.\n` +
    block('declare module "react"', [jsx]),
    "export {};\n",
  ].join("\n\n");
}
