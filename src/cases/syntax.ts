/**
 * The slips in a case's text that the parser would blame on a later, correct line, or would let
 * through as something else.
 */
import { type Document, isScalar, visit } from "yaml";
import { commaHint } from "./decimal-comma.ts";

export interface Slip {
  /** Where in the text it is. */
  readonly offset: number;
  readonly problemText: string;
}

const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "[": "]" };

/** A text with its quoted strings and its comments blanked out, each to its own length. */
export function bare(text: string): string {
  return text.replace(/"[^"\n]*"|'[^'\n]*'|#.*/g, (part) => {
    return (part[0] === "#" ? " " : "_").repeat(part.length);
  });
}

/**
 * The bracket that is never closed. It is the one that is still open when the wrong kind closes,
 * when the indent falls back to that of its own line, or when the text ends.
 */
function unclosedBracket(text: string): Slip | undefined {
  const plain = bare(text);
  if (plain.split(/[[{]/).length <= plain.split(/[\]}]/).length) return undefined;
  const open: { offset: number; indent: number }[] = [];
  const blameLast = (): Slip => {
    const { offset } = open.at(-1)!;
    const closer = CLOSERS[text[offset]];
    return { offset, problemText: `a ${text[offset]} is never closed. Add its ${closer}.` };
  };
  for (const { 0: line, 1: { length: indent }, index } of plain.matchAll(/^( *)\S.*/gm)) {
    const last = open.at(-1);
    const isCloser = /[\]}]/.test(line[indent]);
    if (last && (isCloser ? indent < last.indent : indent <= last.indent)) return blameLast();
    for (const { 0: mark, index: column } of line.matchAll(/[[\]{}]/g)) {
      if (mark in CLOSERS) open.push({ offset: index + column, indent });
      else if (open.length > 0 && CLOSERS[text[open.at(-1)!.offset]] !== mark) return blameLast();
      else open.pop();
    }
  }
  return open.length > 0 ? blameLast() : undefined;
}

/** A quote that is not closed on its own line, and so has taken in the lines after it. */
function unclosedQuote(text: string): Slip | undefined {
  const found = /(?<=(^|[:,[{-])\s*)["']/m.exec(bare(text));
  if (!found) return undefined;
  return { offset: found.index, problemText: `a ${found[0]} is never closed. Add its partner.` };
}

/** The cause of a text's not parsing, if that is something left open. */
export function unclosed(text: string): Slip | undefined {
  return unclosedQuote(text) ?? unclosedBracket(text);
}

/** A number such as 0,25 within braces, which parses as 0 and then a key 25 with no value. */
export function decimalComma(document: Document, text: string): Slip | undefined {
  let slip: Slip | undefined;
  visit(document, {
    Map(_, { items }) {
      items.forEach(({ key, value }, n) => {
        const before = items[n - 1]?.value;
        if (value !== null || !isScalar(key) || !isScalar(before)) return;
        const written = text.slice(before.range![0], key.range![1]);
        if (!/^[-+]?\d+,\d/.test(written)) return;
        slip ??= { offset: before.range![0], problemText: commaHint(written) };
      });
    },
  });
  return slip;
}
