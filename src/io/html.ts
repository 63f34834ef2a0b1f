/** What the saved pages share. */

export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The start of a page, as far as its body. */
export function pageHead(title: string, style: string): string {
  return `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escaped(title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>`;
}

/** The start of a page, as far as its heading. */
export function pageStart(title: string, style: string): string {
  return `${pageHead(title, style)}\n<h1>${escaped(title)}</h1>`;
}

/** A script element, with the code escaped so that nothing in it can end the element. */
export function inlineScript(code: string): string {
  return `<script type="module">${code.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>`;
}
