/** Numbers straight from the bytes of a text, for grids of millions. */
import { InputError } from "../../core/errors.ts";
import { quoted } from "../../core/text.ts";

const [NEWLINE, RETURN, SPACE, PLUS, COMMA, MINUS, POINT, ZERO, NINE] = [..."\n\r +,-.09"].map((
  letter,
) => letter.charCodeAt(0));
const SEPARATORS = new Uint8Array(256).fill(1, 0, SPACE + 1);
for (const letter of ',;|"') SEPARATORS[letter.charCodeAt(0)] = 1;
/**
 * The powers of ten that are exact in double precision. Dividing an exact whole number by one
 * rounds correctly.
 */
const POWERS = Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;

export class Scanner {
  /** The line of the last word, counted from that at the start. */
  line = 0;
  /** The last word, if it was neither a number nor a NaN. */
  word?: string;
  value = NaN;
  readonly #separators = SEPARATORS.slice();

  constructor(readonly bytes: Uint8Array, public at: number, readonly hasDecimalCommas: boolean) {
    if (hasDecimalCommas) this.#separators[COMMA] = 0;
  }

  /** Reads the next word into `value`. False at the end. */
  next(): boolean {
    const { bytes } = this;
    const separators = this.#separators;
    let at = this.at;
    for (; at < bytes.length && separators[bytes[at]] === 1; at++) {
      if (bytes[at] === NEWLINE || (bytes[at] === RETURN && bytes[at + 1] !== NEWLINE)) this.line++;
    }
    if (at >= bytes.length) return false;
    const start = at;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
    let whole = 0;
    let digits = 0;
    let decimals = -1;
    let isPlain = true;
    for (; at < bytes.length && separators[bytes[at]] === 0; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= NINE) {
        whole = 10 * whole + (byte - ZERO);
        digits++;
        if (decimals >= 0) decimals++;
      } else if ((byte === POINT || byte === COMMA) && decimals < 0) decimals = 0;
      else isPlain = false;
    }
    this.at = at;
    this.word = undefined;
    const isExact = isPlain && digits > 0 && digits <= 15;
    this.value = isExact ? sign * whole / POWERS[Math.max(decimals, 0)] : this.#slowly(start, at);
    return true;
  }

  #slowly(from: number, to: number): number {
    let word = "";
    for (let at = from; at < Math.min(to, from + 64); at++) {
      word += String.fromCharCode(this.bytes[at]);
    }
    const plain = word.toLowerCase().replace(",", ".").replace("d", "e");
    if (NUMBER.test(plain)) return Number(plain);
    if (!/^[+-]?nan$/.test(plain)) this.word = word;
    return NaN;
  }
}

/** Whether the commas of a text stand within its numbers, which something else separates. */
export function hasDecimalCommas(text: string): boolean {
  return /\d,\d[\de+-]*"?[ \t;|]+"?[-+\d]|\d"?[ \t;|]+"?[-+]?\d+,\d|"-?\d+,\d+"/i.test(text) &&
    !/\d\.\d/.test(text);
}

export function notANumber({ word }: Scanner, file: string, line: number): InputError {
  return new InputError(
    `${file}, line ${line}`,
    `${quoted(word)} is not a number. Write it as 1234.5, or as NaN for a hole.`,
  );
}
