/** A line chart as an SVG file of its own, for the manual. */
import { type Chart, INKS, type Line, svgOf } from "../../src/io/chart.ts";
import { escaped } from "../../src/io/html.ts";

export interface Curve extends Pick<Line, "points"> {
  /** In the key. */
  readonly name?: string;
  /** A law is dashed, and a measurement is dots alone. */
  readonly kind?: "law" | "measured";
  /** The number of its colour: by default its own. */
  readonly ink?: number;
}

const STYLE = `
text { font: 14px sans-serif; text-anchor: middle }
.end { text-anchor: end }
.rule { stroke: #ddd }
polyline { fill: none; stroke-width: 1.6 }
${INKS.map((ink, n) => `.ink-${n} { stroke: ${ink}; fill: ${ink} }`).join("\n")}
.law { stroke: #333; fill: #333; stroke-dasharray: 6 4 }
.law circle, .measured polyline { display: none }
.measured circle { fill: #fff; stroke-width: 1.6 }
.key { text-anchor: start; stroke: none }`;

/** `keyAt` is how many pixels from the left the names of the curves stand. */
export function figure(chart: Omit<Chart, "lines">, curves: readonly Curve[], keyAt = 90): string {
  const lines = curves.map(({ name = "", kind = "", ink, points }, n) => {
    return { name, points, style: `ink-${ink ?? n} ${kind}`, hasDots: kind === "measured" };
  });
  const legend = lines.filter(({ name }) => name).map(({ name, style }, n) => {
    return `<text class="key ${style}" x="${keyAt}" y="${36 + 20 * n}">${escaped(name)}</text>`;
  });
  const paper = `<style>${STYLE}\n</style><rect width="100%" height="100%" fill="#fff"/>`;
  return svgOf({ ...chart, lines })
    .replace(">", ` xmlns="http://www.w3.org/2000/svg">${paper}`)
    .replace("</svg>", `${legend.join("\n")}</svg>`);
}
