/** The script of a sweep's page, which plots any result against any parameter, and lists the runs. */
import { INKS } from "../io/chart.ts";
import { element, tag } from "./page/dom.ts";
import { Plot } from "./page/plot.ts";
import { type Run, Runs } from "./page/runs.ts";
import { Table } from "./page/table.ts";

/** A parameter with more values than these gets no colours, and more messages are not listed. */
const [MOST_GROUPS, MOST_MESSAGES] = [12, 20];

const [up, across, group] = ["up", "across", "group"].map(element<HTMLSelectElement>);
const logarithmic = element<HTMLInputElement>("logarithmic");

const runs = new Runs(element("data").textContent!);
const plot: Plot = new Plot(runs, (picked) => table.mark(picked));
const table = new Table(runs, (run) => plot.pin([run]));

function offer(select: HTMLSelectElement, columns: readonly number[], chosen?: number): void {
  for (const column of columns) {
    select.add(new Option(runs.header[column], String(column), false, column === chosen));
  }
}

function offerAxes(): void {
  const variety = (column: number): number => runs.valuesIn(column).length;
  const changing = runs.results.filter((column) => variety(column) > 1);
  const telling = changing.find((column) => /^runup$|\.highest$/.test(runs.header[column]));
  const [widest, ...others] = runs.parameters.toSorted((a, b) => variety(b) - variety(a));
  const isGroup = (column: number): boolean =>
    variety(column) > 1 && variety(column) <= MOST_GROUPS;
  offer(up, runs.results, telling ?? changing[0]);
  offer(across, runs.parameters, widest);
  group.add(new Option("(none)", "0"));
  offer(group, runs.parameters.filter(isGroup), others.find(isGroup));
}

function draw(): void {
  const [x, y, by] = [across, up, group].map(({ value }) => Number(value));
  table.draw(y);
  plot.draw({ x, y, by, isLogarithmic: logarithmic.checked });
}

function paint(): void {
  const rules = Array.from({ length: MOST_GROUPS }, (_, n) => {
    const ink = n < INKS.length ? INKS[n] : `color-mix(in srgb, ${INKS[n - INKS.length]}, #444)`;
    return `.ink-${n} { stroke: ${ink}; fill: ${ink}; color: ${ink} }`;
  });
  document.querySelector("style")!.append(rules.join("\n"));
}

/** Lists the runs that have a message of one kind, and gives their number. */
function list(id: string, messageOf: (run: Run) => string | undefined): number {
  const found = runs.all.filter(messageOf);
  const lines = found.slice(0, MOST_MESSAGES).map((run) =>
    `${runs.nameOf(run)}: ${messageOf(run)}`
  );
  const more = found.length - lines.length;
  if (more > 0) lines.push(`The table marks ${more} more.`);
  element(id).append(...lines.map((line) => tag("li", {}, line)));
  element(id).parentElement!.hidden = found.length === 0;
  return found.length;
}

function report(): void {
  const failed = list("failures", (run) => runs.failureOf(run));
  const warned = list("warnings", (run) => runs.warningOf(run));
  const waiting = runs.count - runs.all.length;
  element("tally").append(
    `${runs.done.length} of ${runs.count} runs are done`,
    failed > 0 ? `, and ${failed} failed. ` : ". ",
    waiting > 0 ? `${waiting} are still to run. ` : "",
    warned > 0
      ? tag(
        "a",
        { href: "#warnings", className: "warning" },
        warned === 1 ? "1 has a warning." : `${warned} have warnings.`,
      )
      : "",
  );
}

offerAxes();
paint();
report();
draw();
document.querySelector("nav")!.onchange = draw;
// The plot is drawn at the size that it has on the screen, so that its labels keep theirs.
new ResizeObserver(() => plot.draw()).observe(element("width"));
