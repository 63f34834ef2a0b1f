/** Line charts as SVG, for a page that has no script. */
// @ts-types="@types/d3-array"
import { ticks } from "d3-array";
import { greatest, least } from "../core/numbers.ts";
import { rounded } from "../core/text.ts";
import type { Points } from "../numerics/interpolation.ts";
import { escaped } from "./html.ts";

export interface Line {
  /** The CSS classes of the line. */
  readonly style: string;
  readonly name: string;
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
const BOX = { left: 72, right: WIDTH - 24, top: 12, bottom: HEIGHT - 46 };

interface Scale {
  pixel(value: number): number;
  readonly marks: readonly number[];
}

function scaleOf(values: number[], [from, to]: number[], isLogarithmic: boolean): Scale {
  const warp = isLogarithmic ? Math.log10 : (value: number): number => value;
  const [lowest, highest] = [warp(least(values)), warp(greatest(values))];
  const margin = (highest - lowest) / 50 || 1;
  const low = isLogarithmic ? Math.floor(lowest) : lowest - margin;
  const high = isLogarithmic ? Math.floor(highest) + 1 : highest + margin;
  const marks = ticks(low, high, 8);
  return {
    pixel: (value) => Number((from + (to - from) * (warp(value) - low) / (high - low)).toFixed(1)),
    marks: isLogarithmic ? marks.filter(Number.isInteger).map((power) => 10 ** power) : marks,
  };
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
  const all = lines.flatMap(({ points }) => points);
  if (all.length === 0) return "<p>There is nothing to plot.</p>";
  const span = names ? [-0.5, names.length - 0.5] : all.map(([x]) => x);
  const x = scaleOf(span, [BOX.left, BOX.right], isLogarithmic && !names);
  const y = scaleOf(all.map(([, y]) => y), [BOX.bottom, BOX.top], isLogarithmic);

  const columns = (names ? [...names.keys()] : x.marks).map((mark) =>
    `<path class="rule" d="M${x.pixel(mark)} ${BOX.top}V${BOX.bottom}"/><text ` +
    `x="${x.pixel(mark)}" ` +
    `y="${BOX.bottom + 18}">${escaped(names?.[mark] ?? rounded(mark))}</text>`
  );
  const rows = y.marks.map((mark) =>
    `<path class="rule" d="M${BOX.left} ${y.pixel(mark)}H${BOX.right}"/>` +
    `<text class="end" x="${BOX.left - 6}" y="${y.pixel(mark) + 4}">${rounded(mark)}</text>`
  );
  const curves = lines.map(({ style, name, points, ...line }) => {
    const isMarked = hasDots || line.hasDots;
    const pixels = (isMarked ? points : thinned(points)).map((
      [across, up],
    ) => [x.pixel(across), y.pixel(up)]);
    const dots = isMarked ? pixels.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="3.5"/>`) : [];
    const path = `<polyline points="${pixels.join(" ")}"/>`;
    return `<g class="${style}"><title>${escaped(name)}</title>${path}${dots.join("")}</g>`;
  });
  const [across, up] = labels.map(escaped);
  return `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${up} against ${across}">
${[...columns, ...rows, ...curves].join("\n")}
<text x="${(BOX.left + BOX.right) / 2}" y="${HEIGHT - 6}">${across}</text>
<text transform="translate(14 ${(BOX.top + BOX.bottom) / 2}) rotate(-90)">${up}</text>
</svg>`;
}
