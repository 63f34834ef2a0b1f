/** Line charts as SVG, for a page that has no script. */
// @ts-types="@types/d3-array"
import { ticks } from "d3-array";
import { tickLabels } from "../core/digits.ts";
import { greatest, least } from "../core/numbers.ts";
import { rounded } from "../core/text.ts";
import type { Points } from "../numerics/interpolation.ts";
import { escaped } from "./html.ts";

export interface Line {
  /** The CSS classes of the line. */
  readonly style: string;
  /** What a pointer on the line shows. */
  readonly name?: string;
  readonly points: Points;
  /** Whether the points of this line are marked. */
  readonly hasDots?: boolean;
}

export interface Chart {
  readonly labels: readonly [x: string, y: string];
  /** Whether both axes are logarithmic. Each point is then marked. */
  readonly isLogarithmic?: boolean;
  /** Whether each point is marked. */
  readonly hasDots?: boolean;
  /** What x = 0, 1, 2 and so on stand for, if x is no quantity. */
  readonly names?: readonly string[];
  /** The width in the units of its text, which are pixels if the page does not scale it. */
  readonly width?: number;
  readonly lines: readonly Line[];
}

/** Okabe and Ito's colours, less their yellow. */
export const INKS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

/** The style of a page of such charts, with their legends and their tables. */
export const REPORT_STYLE = `
body { max-width: 1040px; margin: 16px auto; padding: 0 12px; font: 15px/1.5 system-ui }
nav { position: sticky; top: 0; padding: 6px 0; background: Canvas }
label { display: inline-block; margin-right: 14px }
label i { display: inline-block; width: 26px; margin: 0 4px; vertical-align: middle }
svg text { fill: currentColor; font-size: 13px; text-anchor: middle }
svg .end { text-anchor: end }
.rule { stroke: #8884 }
polyline { fill: none; stroke-width: 1.6 }
circle { stroke: none }
g:hover polyline { stroke-width: 3.5 }
.exact { stroke: currentColor; stroke-dasharray: 4 4 }
div { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 2px 8px; border-bottom: 1px solid #8884; text-align: right; white-space: nowrap }
tr > :first-child { text-align: left }`;

const [WIDTH, HEIGHT] = [1000, 380];
/** About the width of a character of a label, and the most characters of a name on an axis. */
const [CHARACTER, LONGEST_NAME] = [8, 24];

interface Axis {
  /** The place of a value, from 0 at one end to 1 at the other. */
  share(value: number): number;
  readonly marks: readonly number[];
  readonly labels: readonly string[];
}

function axisOf(values: number[], count: number, isLogarithmic: boolean): Axis {
  const warp = isLogarithmic ? Math.log10 : (value: number): number => value;
  const [lowest, highest] = [warp(least(values)), warp(greatest(values))];
  const isLevel = highest - lowest <= 1e-11 * Math.abs(highest);
  const margin = isLevel ? Math.abs(highest) / 10 || 1 : (highest - lowest) / 50;
  const low = isLogarithmic ? Math.floor(lowest) : lowest - margin;
  const high = isLogarithmic ? Math.floor(highest) + 1 : highest + margin;
  const share = (value: number): number => (warp(value) - low) / (high - low);
  const marks = ticks(low, high, count);
  if (!isLogarithmic) return { share, marks, labels: tickLabels(marks) };
  const decades = marks.filter(Number.isInteger).map((power) => 10 ** power);
  return { share, marks: decades, labels: decades.map((decade) => rounded(decade)) };
}

function namedAxis(names: readonly string[]): Axis {
  const labels = names.map((name) => {
    return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
  });
  return { share: (value) => (value + 0.5) / names.length, marks: [...names.keys()], labels };
}

function widthOf({ labels }: Axis): number {
  return CHARACTER * Math.max(0, greatest(labels.map(({ length }) => length)));
}

/** Where points outnumber pixels, keeps the lowest and the highest of each few. */
function thinned(points: Points): Points {
  const stride = Math.ceil(points.length / WIDTH);
  if (stride <= 2) return points;
  return Array.from({ length: Math.ceil(points.length / stride) }, (_, n) => {
    const group = points.slice(n * stride, (n + 1) * stride).sort((a, b) => a[1] - b[1]);
    return [group[0], group.at(-1)!].sort((a, b) => a[0] - b[0]);
  }).flat();
}

export function svgOf(chart: Chart): string {
  const { labels, isLogarithmic = false, hasDots = isLogarithmic, names, lines } = chart;
  const { width = WIDTH } = chart;
  const all = lines.flatMap(({ points }) => points);
  if (all.length === 0) return "<p>There is nothing to plot.</p>";
  const y = axisOf(all.map(([, y]) => y), 8, isLogarithmic);
  const [left, right] = [Math.max(72, widthOf(y) + 28), width - 24];
  const [top, bottom] = [12, HEIGHT - 46];
  const count = Math.max(Math.round((right - left) / 110), 3);
  const x = names ? namedAxis(names) : axisOf(all.map(([x]) => x), count, isLogarithmic);
  const across = (value: number): number => +(left + (right - left) * x.share(value)).toFixed(1);
  const up = (value: number): number => +(bottom + (top - bottom) * y.share(value)).toFixed(1);

  // Labels that would run into one another stand upright, and the picture grows to hold them.
  const isCrowded = widthOf(x) + 4 > across(x.marks[1]) - across(x.marks[0]);
  const height = HEIGHT + (isCrowded ? widthOf(x) - 8 : 0);
  const columns = x.marks.map((mark, n) => {
    const place = isCrowded
      ? `class="end" transform="translate(${across(mark) + 4} ${bottom + 6}) rotate(-90)"`
      : `x="${across(mark)}" y="${bottom + 18}"`;
    return `<path class="rule" d="M${across(mark)} ${top}V${bottom}"/>` +
      `<text ${place}>${escaped(x.labels[n])}</text>`;
  });
  const rows = y.marks.map((mark, n) =>
    `<path class="rule" d="M${left} ${up(mark)}H${right}"/>` +
    `<text class="end" x="${left - 6}" y="${up(mark) + 4}">${y.labels[n]}</text>`
  );
  const curves = lines.map(({ style, name, points, ...line }) => {
    const isMarked = hasDots || line.hasDots;
    const pixels = (isMarked ? points : thinned(points)).map(([x, y]) => [across(x), up(y)]);
    const dots = isMarked ? pixels.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="3.5"/>`) : [];
    const title = name === undefined ? "" : `<title>${escaped(name)}</title>`;
    const path = `<polyline points="${pixels.join(" ")}"/>`;
    return `<g class="${style}">${title}${path}${dots.join("")}</g>`;
  });
  const [xTitle, yTitle] = labels.map(escaped);
  return `<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${yTitle} against ${xTitle}">
${[...columns, ...rows, ...curves].join("\n")}
<text x="${(left + right) / 2}" y="${height - 6}">${xTitle}</text>
<text transform="translate(14 ${(top + bottom) / 2}) rotate(-90)">${yTitle}</text>
</svg>`;
}
