/** The runs that a sweep's page holds, and the words for them. */
import { digitsFor } from "../../core/digits.ts";
import { least } from "../../core/numbers.ts";
import { rounded } from "../../core/text.ts";

export type Cell = number | string | null;
export type Run = readonly Cell[];

/** The first line of the page's data. The header and the rows of the table follow. */
export interface ExplorerData {
  readonly paths: readonly string[];
  readonly count: number;
}

/** Numbers that differ by less than this share of their size differ by round-off. */
const ROUND_OFF = 1e-9;

/** The least difference among the numbers in some cells. */
function leastGap(cells: readonly Cell[]): number {
  const numbers = Float64Array.from(cells.filter((cell) => typeof cell === "number")).sort();
  return least(
    numbers.subarray(1).map((number, n) => {
      const gap = number - numbers[n];
      return gap > ROUND_OFF * Math.abs(number) ? gap : Infinity;
    }),
  );
}

export class Runs {
  readonly header: readonly string[];
  readonly all: readonly Run[];
  readonly done: readonly Run[];
  /** The number of runs, finished or not. */
  readonly count: number;
  /** The columns of the values that were varied, and of the numbers that the runs gave. */
  readonly parameters: readonly number[];
  readonly results: readonly number[];
  readonly #status: number;
  /** For each column, the difference that its digits must show. */
  readonly #steps: readonly number[];

  constructor(text: string) {
    const lines = text.split("\n").map((line) => JSON.parse(line));
    const [{ paths, count }, header, ...all] = lines as [ExplorerData, string[], ...Run[]];
    [this.header, this.all, this.count] = [header, all, count];
    this.parameters = paths.map((_, n) => n + 1);
    this.#status = paths.length + 1;
    this.done = all.filter((run) => run[this.#status] === "done");
    this.results = [...header.keys()].filter((column) => {
      return column > this.#status && this.done.some((run) => typeof run[column] === "number");
    });
    this.#steps = header.map((_, column) => leastGap(all.map((run) => run[column])));
  }

  /** The different values that the runs which are done have in a column. */
  valuesIn(column: number): Cell[] {
    return [...new Set(this.done.map((run) => run[column]))];
  }

  /** A cell in words. A parameter with no value is the base's. */
  shown(cell: Cell, column: number): string {
    const isParameter = this.parameters.includes(column);
    if (typeof cell !== "number") return cell ?? (isParameter ? "base" : "");
    if (Number.isInteger(cell)) return String(cell);
    // A value that was typed has a digit more, so that 0.75 beside 0.5 is not cut short.
    const [step, fewest] = isParameter ? [this.#steps[column] / 10, 6] : [this.#steps[column], 4];
    return rounded(cell, digitsFor(cell, step, fewest));
  }

  reading(run: Run, column: number): string {
    return `${this.header[column]} = ${this.shown(run[column], column)}`;
  }

  /** A run by the values that it was given. */
  nameOf(run: Run): string {
    return this.parameters.map((column) => this.reading(run, column)).join(", ");
  }

  failureOf(run: Run): string | undefined {
    return run[this.#status] === "done" ? undefined : String(run.at(-2) ?? "It failed.");
  }

  warningOf(run: Run): string | undefined {
    return run.at(-1)?.toString();
  }
}
