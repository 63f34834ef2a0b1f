import { quoted } from "../core/text.ts";

/** Whether a text has a comma between digits, and no function whose arguments it could part. */
export function hasDecimalComma(value: unknown): value is string {
  return typeof value === "string" && /^[^(,]*\d,\d/.test(value);
}

export function commaHint(written: string, subject = quoted(written)): string {
  const mended = written.replace(/(\d),(\d)/g, "$1.$2");
  return `${subject} has a decimal comma. Write it with a decimal point, as ${mended}.`;
}
