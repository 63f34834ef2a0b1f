/** The elements of a sweep's page. Users' text goes into them only as text. */

export function element<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function tag<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}
