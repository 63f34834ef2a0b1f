/** A comparison as one page, which needs no script and no network. */
import { waveOf } from "../../core/frame.ts";
import { INKS, type Line, REPORT_STYLE, svgOf } from "../../io/chart.ts";
import { escaped, pageStart } from "../../io/html.ts";
import type { Points } from "../../numerics/interpolation.ts";
import { type ComparisonRow, exactWave } from "./measure.ts";
import { gridSizeOf, notesOf, shownRows } from "./table.ts";

/** The dashes that tell apart runs of one colour. */
const DASHES = [["none", "solid"], ["8 4", "dashed"], ["2 3", "dotted"]];

function styleOf(n: number): string {
  const ink = INKS[n % INKS.length];
  const [dash, border] = DASHES[Math.floor(n / INKS.length) % DASHES.length];
  return `.run-${n} { stroke: ${ink}; fill: ${ink}; stroke-dasharray: ${dash} }
#run-${n} + i { border-top: 3px ${border} ${ink} }
body:has(#run-${n}:not(:checked)) .run-${n} { display: none }`;
}

/** The wave along x. In 2D that is the middle row. */
function sectionOf({ problem: { grid: { x, y } } }: ComparisonRow, wave?: Float64Array): Points {
  const first = ((y?.length ?? 0) >> 1) * x.length;
  return wave ? Array.from(x, (place, j) => [place, wave[first + j]]) : [];
}

function linesOf(
  ladders: ComparisonRow[][],
  pointsOf: (ladder: ComparisonRow[]) => Points,
): Line[] {
  return ladders.map((ladder, n) => {
    return { style: `run-${n}`, name: ladder[0].label, points: pointsOf(ladder) };
  });
}

function workPrecision(ladders: ComparisonRow[][]): string {
  const lines = linesOf(ladders, (ladder) => {
    return ladder.flatMap(({ seconds, error }) => seconds && error ? [[seconds, error]] : []);
  });
  return svgOf({ labels: ["seconds", "error"], isLogarithmic: true, lines });
}

function profiles(ladders: ComparisonRow[][], level: number): string {
  const lines = linesOf(ladders, ({ [level]: row }) => {
    return sectionOf(row, row.frame && waveOf(row.frame));
  });
  const known = ladders.map((ladder) => ladder.at(-1)!).find(exactWave);
  const exact = known &&
    { style: "exact", name: "exact", points: sectionOf(known, exactWave(known)) };
  const row = ladders[0][level];
  const labels = row.problem.bed ? ["x (m)", "η (m)"] as const : ["x", "wave"] as const;
  return `<h2>At t = ${row.problem.case.time.end}, on ${gridSizeOf(row)} cells</h2>
${svgOf({ labels, lines: exact ? [...lines, exact] : lines })}
${exact ? "<p>The dashes in the colour of this text are the exact solution.</p>" : ""}`;
}

export function pageOf(title: string, ladders: ComparisonRow[][]): string {
  const legend = ladders.map(([{ label }], n) => {
    return `<label><input type="checkbox" id="run-${n}" checked><i></i>${escaped(label)}</label>`;
  });
  const table = shownRows(ladders.flat()).map((cells, n) => {
    return `<tr>${cells.map((cell) => `<${n === 0 ? "th" : "td"}>${escaped(cell)}`).join("")}`;
  });
  const levels = new Set([0, ladders[0].length - 1]);
  return `${pageStart(title, [REPORT_STYLE, ...ladders.map((_, n) => styleOf(n))].join("\n"))}
<nav>${legend.join("\n")}</nav>
<h2>Work and precision</h2>
${workPrecision(ladders)}
${[...levels].map((level) => profiles(ladders, level)).join("\n")}
<h2>The figures</h2>
<div><table>${table.join("\n")}</table></div>
${notesOf(ladders.flat()).map((note) => `<p>${escaped(note)}</p>`).join("\n")}
</html>
`;
}
