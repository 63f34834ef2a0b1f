/** The HTML that puts an experiment in another page, with the files that were dropped for it. */
import { html, type TemplateResult } from "lit";
import { textWithValue } from "../../src/cases/edit.ts";
import { namedFiles, nameOf } from "../playback/files.ts";
import { base64Of, type Brought, travels } from "./brought.ts";
import { editedText, type Edits, settingOf, treeOf } from "./edits.ts";
import { type Snippet, snippetOf } from "./snippet.ts";
import type { Opened } from "./state.ts";

async function snippetWithFiles(text: string, files: readonly Brought[]): Promise<Snippet> {
  const named = namedFiles(treeOf(text));
  const fileOf = (path: string): Brought | undefined => {
    return files.find(({ name }) => name === nameOf(path));
  };
  const projections = files.map(({ name }) => name).filter((name) => /\.prj$/i.test(name));
  // A .prj is found only beside a file that has a name.
  const outside = named.map(([, path]) => path).filter((path) => {
    const file = fileOf(path);
    return !/^(https?|data):/.test(path) && (!file || !travels(file) || projections.length > 0);
  });
  for (const [key, path] of named) {
    const file = fileOf(path);
    if (!file || outside.includes(path)) continue;
    // What follows the # is no part of the data, and gives the file its name in messages.
    const address = `data:;base64,${await base64Of(file.bytes)}#/${encodeURIComponent(file.name)}`;
    text = textWithValue(text, key, address);
  }
  const snippet = snippetOf({ text });
  if (outside.length === 0) return snippet;
  const names = [...new Set([...outside, ...projections])].join(" and ");
  return { ...snippet, warning: `Put ${names} beside your page. ${snippet.warning ?? ""}` };
}

export async function embedding(
  { preset, text, files }: Opened,
  edits: Edits,
): Promise<TemplateResult> {
  const snippet = preset && !edits.text
    ? snippetOf({ preset, changes: edits.changes.map(settingOf).join("; ") })
    : await snippetWithFiles(editedText(text, edits), files ?? []);
  const rows = Math.min(snippet.html.split("\n").length + 3, 20);
  return html`
    <h2 id="embed">Put it in your page</h2>
    <textarea aria-labelledby="embed" readonly rows=${rows} .value=${snippet.html}></textarea>
    <button @click=${() => navigator.clipboard?.writeText(snippet.html)}>Copy</button>
    ${snippet.warning && html`<p class="aside" role="note">${snippet.warning}</p>`}
  `;
}
