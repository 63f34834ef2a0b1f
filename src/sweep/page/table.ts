/** The table of a sweep's page, which a press on a heading sorts. */
import { element, tag } from "./dom.ts";
import type { Cell, Run, Runs } from "./runs.ts";

/** Rows are shown so many at a time, since a sweep may have a million. */
const BATCH = 200;
/** The column that says whether a run failed or has a warning. It is not in the data. */
const STATUS = -1;

const alphabet = new Intl.Collator("en", { numeric: true });

export class Table {
  #columns: readonly number[] = [];
  #sorted: readonly Run[];
  #order?: { column: number; way: number };
  #count = BATCH;
  #rows = new Map<Run, HTMLElement>();

  /** `onPressed` gets the run of a row that is clicked or tapped. */
  constructor(readonly runs: Runs, readonly onPressed: (run: Run) => void) {
    this.#sorted = runs.all;
    element("more").onclick = () => {
      this.#count += BATCH;
      this.#fill();
    };
  }

  /** The result that is plotted stands beside the parameters, where a narrow screen shows it. */
  draw(plotted: number): void {
    const { parameters, results } = this.runs;
    const first = results.filter((column) => column === plotted);
    this.#columns = [...new Set([STATUS, ...parameters, ...first, ...results, 0])];
    element("heading").replaceChildren(...this.#columns.map((column) => {
      const name = this.runs.header[column] ?? "status";
      // A path may break after a dot, so that a narrow screen shows more columns.
      const parts = name.split(/(?<=\.)/).flatMap((part) => [part, tag("wbr", {})]);
      return tag(
        "th",
        {},
        tag("button", { ariaLabel: name, onclick: () => this.#sort(column) }, ...parts),
      );
    }));
    this.#fill();
  }

  mark(picked: readonly Run[]): void {
    const wanted = new Set(picked);
    this.#rows.forEach((row, run) => row.classList.toggle("picked", wanted.has(run)));
  }

  #cell(run: Run, column: number): Cell {
    if (column !== STATUS) return run[column];
    return this.runs.failureOf(run) ? "failed" : this.runs.warningOf(run) ? "warning" : "done";
  }

  /** A second press turns the order round. Empty cells stay last. */
  #sort(column: number): void {
    const way = this.#order?.column === column ? -this.#order.way : 1;
    this.#order = { column, way };
    this.#sorted = this.runs.all.toSorted((one, other) => {
      const [a, b] = [this.#cell(one, column), this.#cell(other, column)];
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      const areNumbers = typeof a === "number" && typeof b === "number";
      return way * (areNumbers ? a - b : alphabet.compare(String(a), String(b)));
    });
    this.#fill();
  }

  #fill(): void {
    const { column, way } = this.#order ?? {};
    [...element("heading").children].forEach((heading, n) => {
      const direction = way === 1 ? "ascending" : "descending";
      heading.ariaSort = this.#columns[n] === column ? direction : null;
    });
    this.#rows = new Map(this.#sorted.slice(0, this.#count).map((run) => [run, this.#row(run)]));
    element("rows").replaceChildren(...this.#rows.values());
    const left = this.#sorted.length - this.#count;
    element("more").hidden = left <= 0;
    element("more").textContent = `Show ${Math.min(left, BATCH)} more of the other ${left}`;
  }

  #row(run: Run): HTMLElement {
    const { runs } = this;
    const cells = this.#columns.map((column) => {
      return tag("td", {}, runs.shown(this.#cell(run, column), column));
    });
    cells[0].title = runs.failureOf(run) ?? runs.warningOf(run) ?? "";
    cells[0].className = cells[0].title && "warning";
    return tag("tr", { onclick: () => this.onPressed(run) }, ...cells);
  }
}
