/** Plots in Braille characters, each of which is 2 dots wide and 4 high. */
import { clamp, greatest, least } from "../core/numbers.ts";
import { rounded } from "../core/text.ts";

const BLANK = 0x2800;
/** The bit of each dot, by its column and its row from the top. */
const DOTS = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];
export const LABEL_WIDTH = 11;

/** A curve, kept as its range in each column of dots, so that its memory does not grow. */
export class Plot {
  readonly #low: Float64Array;
  readonly #high: Float64Array;
  #last?: { column: number; y: number };

  constructor(readonly from: number, readonly to: number, readonly width: number) {
    this.#low = new Float64Array(2 * width).fill(Infinity);
    this.#high = new Float64Array(2 * width).fill(-Infinity);
  }

  /** Draws on to a point further right. */
  add(x: number, y: number): void {
    const count = 2 * this.width;
    const column = clamp(Math.floor(count * (x - this.from) / (this.to - this.from)), 0, count - 1);
    const last = this.#last ?? { column, y };
    const span = column - last.column;
    for (let step = 0; step < span; step++) {
      const between = last.y + (y - last.y) * (step + 0.5) / span;
      this.#mark(last.column + step, between);
      this.#mark(last.column + step + 1, between);
    }
    this.#mark(column, y);
    this.#last = { column, y };
  }

  /** Leaves a gap before the next point. */
  lift(): void {
    this.#last = undefined;
  }

  /** The rows of text, with the greatest and the least value at their left. */
  rows(height: number): string[] {
    const [bottom, top] = [least(this.#low), greatest(this.#high)];
    if (bottom > top) return [];
    // A curve that is level but for round-off is drawn level.
    const range = Math.max(top - bottom, 1e-12);
    const dotAt = (y: number): number => Math.round((4 * height - 1) * (top - y) / range);
    const cells = Array.from({ length: height }, () => Array<number>(this.width).fill(BLANK));
    this.#low.forEach((low, column) => {
      for (let dot = dotAt(this.#high[column]); dot <= dotAt(low); dot++) {
        cells[dot >> 2][column >> 1] |= DOTS[column & 1][dot & 3];
      }
    });
    return cells.map((codes, row) => {
      const label = row === 0 ? rounded(top, 3) : row === height - 1 ? rounded(bottom, 3) : "";
      return `${`${label} ${label ? "┤" : "│"}`.padStart(LABEL_WIDTH)}${
        String.fromCharCode(...codes)
      }`;
    });
  }

  /** The line under the plot, with its two ends and their unit, which has its own space. */
  axis(name: string, unit: string): string {
    const left = `${name} = ${rounded(this.from, 6)}${unit}`;
    return " ".repeat(LABEL_WIDTH) + left +
      `${rounded(this.to, 6)}${unit}`.padStart(this.width - left.length);
  }

  #mark(column: number, y: number): void {
    this.#low[column] = Math.min(this.#low[column], y);
    this.#high[column] = Math.max(this.#high[column], y);
  }
}
