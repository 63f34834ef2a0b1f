import { readdirSync } from "node:fs";
import { root } from "./command.ts";

export const PAGES = [
  "README.md",
  ...readdirSync(`${root}docs`).filter((name) => name.endsWith(".md")).map((name) =>
    `docs/${name}`
  ),
];

/** The fenced blocks of a page, in order. */
export function blocksOf(page) {
  const blocks = Deno.readTextFileSync(root + page).matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm);
  return Array.from(blocks, ([, language, name, text]) => ({ language, name, text }));
}
