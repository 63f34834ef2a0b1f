/** custom-elements.json, from which editors and catalogues learn the elements. */
import { COLORS } from "../../components/theme.ts";
import type { Element, Typed } from "./describe.ts";

const MODULE = "dist/browser/undular.js";

const CSS_PROPERTIES = [
  ...Object.entries(COLORS).map(([name, [light, dark]]) => ({
    name: `--undular-${name}`,
    syntax: "<color>",
    default: `light-dark(${light}, ${dark})`,
  })),
  { name: "--undular-color-scheme", description: "`light` or `dark`; by default the page's." },
  { name: "--undular-font", description: "The font, as in the property `font`." },
  { name: "--undular-height", syntax: "<length>", description: "The height of a plot." },
  { name: "--undular-radius", syntax: "<length>", description: "The radius of the corners." },
];

function withType<Member extends Typed>(member: Member): Omit<Member, "type"> & { type: object } {
  return { ...member, type: { text: member.type.replace(/import\(".*?"\)\./g, "") } };
}

function declarationOf({ fields, methods, events, cssParts, ...element }: Element): object {
  return {
    kind: "class",
    customElement: true,
    ...element,
    superclass: { name: "HTMLElement" },
    attributes: fields.filter(({ attribute }) => attribute).map(withType).map((field) => ({
      name: field.attribute,
      fieldName: field.name,
      description: field.description,
      type: field.type,
      default: field.default,
    })),
    members: [
      ...fields.map((field) => ({ kind: "field", ...withType(field) })),
      ...methods.map(withType).map(({ type, parameters, ...method }) => {
        return {
          kind: "method",
          ...method,
          parameters: parameters.map(withType),
          return: { type },
        };
      }),
    ],
    events: events.map(withType),
    cssParts: cssParts.map((name) => ({ name })),
    cssProperties: CSS_PROPERTIES,
  };
}

export function manifestOf(elements: readonly Element[]): object {
  const exports = elements.map(({ name, tagName }) => ({
    kind: "custom-element-definition",
    name: tagName,
    declaration: { name, module: MODULE },
  }));
  const declarations = elements.map(declarationOf);
  return {
    schemaVersion: "2.1.0",
    modules: [{ kind: "javascript-module", path: MODULE, declarations, exports }],
  };
}
