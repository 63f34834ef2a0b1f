/** The script of a sweep's page, which plots any result against any parameter. */
import { rounded } from "../core/text.ts";
import { INKS, svgOf } from "../io/chart.ts";
import { escaped } from "../io/html.ts";

export type Cell = number | string | null;

/** The first line of the page's data. The header and the rows of the table follow. */
export interface ExplorerData {
  readonly paths: readonly string[];
  readonly count: number;
}

/** A parameter with more values than these gets no colours, and more failures are not listed. */
const [MOST_GROUPS, MOST_FAILURES] = [12, 20];

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const [up, across, group] = ["up", "across", "group"].map(element<HTMLSelectElement>);
const logarithmic = element<HTMLInputElement>("logarithmic");

const lines = element("data").textContent!.split("\n").map((line) => JSON.parse(line));
const [{ paths, count }, header, ...rows] = lines as [ExplorerData, string[], ...Cell[][]];
const parameters = paths.map((_, n) => n + 1);
const status = paths.length + 1;
const done = rows.filter((row) => row[status] === "done");
const failed = rows.filter((row) => row[status] !== "done");

const valuesIn = (column: number): Cell[] => [...new Set(done.map((row) => row[column]))];
const shown = (cell: Cell): string => typeof cell === "number" ? rounded(cell, 6) : cell ?? "base";

function offer(select: HTMLSelectElement, columns: readonly number[], chosen?: number): void {
  for (const column of columns) {
    select.add(new Option(header[column], String(column), false, column === chosen));
  }
}

/**
 * Whether to join the runs by a line. It would zigzag through runs that differ in a third
 * parameter.
 */
function isCurve(runs: readonly Cell[][], x: number): boolean {
  const [first] = runs;
  return runs.every((run) => parameters.every((n) => n === x || run[n] === first[n]));
}

function draw(): void {
  const [x, y, by] = [across, up, group].map(({ value }) => Number(value));
  const levels = valuesIn(x);
  const isNamed = levels.some((level) => typeof level !== "number");
  const place = (run: Cell[]): number => isNamed ? levels.indexOf(run[x]) : Number(run[x]);
  const plotted = done.filter((run) => {
    if (typeof run[y] !== "number") return false;
    return !logarithmic.checked || run[y] > 0 && (isNamed || place(run) > 0);
  });
  const groups = [...Map.groupBy(plotted, (run) => by ? `${header[by]} = ${shown(run[by])}` : "")];
  element("chart").innerHTML = svgOf({
    labels: [header[x], header[y]],
    hasDots: true,
    isLogarithmic: logarithmic.checked,
    names: isNamed ? levels.map(shown) : undefined,
    lines: groups.map(([name, runs], n) => ({
      name,
      style: `ink-${n} ${!isNamed && isCurve(runs, x) ? "" : "scattered"}`,
      points: runs.map((run) => [place(run), Number(run[y])] as const).sort(([a], [b]) => a - b),
    })),
  });
  const keys = groups.map(([name], n) => `<span><b class="ink-${n}">●</b> ${escaped(name)}</span>`);
  const left = done.length - plotted.length;
  element("legend").innerHTML = (by ? keys.join("") : "") +
    (left > 0 ? `${left} run(s) have no value that these axes can show.` : "");
}

function paint(): void {
  const rules = Array.from({ length: MOST_GROUPS }, (_, n) => {
    const ink = n < INKS.length ? INKS[n] : `color-mix(in srgb, ${INKS[n - INKS.length]}, #444)`;
    return `.ink-${n} { stroke: ${ink}; fill: ${ink}; color: ${ink} }`;
  });
  document.querySelector("style")!.append(rules.join("\n"));
}

function report(): void {
  const waiting = count - rows.length;
  element("tally").textContent = `${done.length} of ${count} runs are done` +
    `${failed.length > 0 ? `, and ${failed.length} failed` : ""}.` +
    `${waiting > 0 ? ` ${waiting} are still to run.` : ""}`;
  element("failures").innerHTML = failed.slice(0, MOST_FAILURES).map((run) => {
    const values = parameters.map((n) => `${header[n]} = ${shown(run[n])}`).join(", ");
    return `<li>${escaped(`${values}: ${run[header.lastIndexOf("message")]}`)}`;
  }).join("");
}

const results = [...header.keys()].filter((column) => {
  return column > status && done.some((run) => typeof run[column] === "number");
});
const changing = results.filter((column) => valuesIn(column).length > 1);
const telling = changing.find((column) => /^runup$|\.highest$/.test(header[column]));
const [widest, ...others] = parameters.toSorted((a, b) => valuesIn(b).length - valuesIn(a).length);
const isGroup = (n: number): boolean => valuesIn(n).length > 1 && valuesIn(n).length <= MOST_GROUPS;

offer(up, results, telling ?? changing[0]);
offer(across, parameters, widest);
group.add(new Option("(none)", "0"));
offer(group, parameters.filter(isGroup), others.find(isGroup));
document.addEventListener("change", draw);
paint();
report();
draw();
