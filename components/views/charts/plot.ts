/** A chart as uPlot draws it, and the values at a place in it. */
// @ts-types="@types/d3-array"
import { bisectCenter, bisectLeft, bisectRight } from "d3-array";
import uPlot from "uplot";
import { stepAmong } from "../../../src/core/digits.ts";
import type { Palette } from "../../theme.ts";
import { type Box, labelsAcross, labelsOf, MARGIN, marginFor } from "../axes.ts";
import { type Chart, type Curve, INKS } from "./chart.ts";
import { amount, label, type Quantity, reading } from "../quantities.ts";

/** The room that uPlot gives the title of an axis, in pixels. */
const TITLE = 17;

/** What is read out at the cursor. */
export interface Reading {
  /** Where it was read, in pixels. */
  readonly across: number;
  readonly place: string;
  readonly rows: readonly { curve: Curve; value: string }[];
}

/** The value of a curve between its points, if it reaches that far. */
function valueAt({ x, y }: Curve, at: number): number | undefined {
  const n = bisectLeft(x, at);
  if (x[n] === at) return y[n];
  if (n === 0 || n === x.length) return undefined;
  return y[n - 1] + (y[n] - y[n - 1]) * (at - x[n - 1]) / (x[n] - x[n - 1]);
}

/** The place of the highest peak of a curve between two places, if it has one there. */
function peakOf({ x, y }: Curve, from: number, to: number): number | undefined {
  let top: number | undefined;
  for (let n = bisectLeft(x, from); n < bisectRight(x, to); n++) {
    if (y[n] > y[n - 1] && y[n] >= y[n + 1] && y[n] > (y[top!] ?? -Infinity)) top = n;
  }
  return x[top!];
}

export class ChartPlot {
  readonly #plot: uPlot;
  /** uPlot's own context has the screen's pixels, and no font while it lays out the axes. */
  readonly #ruler = document.createElement("canvas").getContext("2d")!;
  #chart: Chart;

  /** `chart` holds only the curves that are shown. `onDrawn` gets the place of the axes. */
  constructor(element: HTMLElement, chart: Chart, palette: Palette, onDrawn: (box: Box) => void) {
    this.#chart = chart;
    this.#ruler.font = `12px ${getComputedStyle(element).fontFamily}`;
    const drawn = (): void => {
      this.#drawNow(palette);
      const { offsetLeft: left, offsetTop: top, offsetWidth, offsetHeight } = this.#plot.over;
      onDrawn({ left, top, right: left + offsetWidth, bottom: top + offsetHeight });
    };
    const size = { width: element.clientWidth, height: element.clientHeight };
    const options = { ...size, ...this.#options(palette), hooks: { draw: [drawn] } };
    this.#plot = new uPlot(options, [[]], element);
  }

  /** Draws new points of the same curves. */
  draw(chart: Chart): void {
    const { curves } = this.#chart = chart;
    const isAligned = curves.every(({ x }) => x === curves[0].x);
    this.#plot.setData(
      isAligned
        ? [curves[0]?.x ?? [], ...curves.map(({ y }) => y)] as uPlot.AlignedData
        : uPlot.join(curves.map(({ x, y }) => [x, y] as uPlot.AlignedData)),
    );
  }

  /** The values at the point of the curves that is nearest to a column of pixels. */
  read(across: number, reach: number): Reading | undefined {
    const { x, y, curves, hasPeaks } = this.#chart;
    const plot = this.#plot;
    const [from, aim, to] = [-reach, 0, reach].map((by) => {
      return plot.posToVal(across + by - plot.over.offsetLeft, "x");
    });
    const places = plot.data[0];
    if (places.length === 0) return undefined;
    const nearest = bisectCenter(places, aim);
    const at = (hasPeaks ? peakOf(curves[0], from, to) : undefined) ?? places[nearest];
    const spacing = (places[places.length - 1] - places[0]) / places.length;
    return {
      across: plot.valToPos(at, "x") + plot.over.offsetLeft,
      place: reading(x, at, spacing),
      rows: curves.flatMap((curve) => {
        const value = valueAt(curve, at) ?? NaN;
        return Number.isNaN(value) ? [] : { curve, value: amount(y, value, stepAmong(curve.y)) };
      }),
    };
  }

  destroy(): void {
    this.#plot.destroy();
  }

  #options(palette: Palette): Omit<uPlot.Options, "width" | "height"> {
    const { x, y, curves } = this.#chart;
    const ruler = this.#ruler;
    const rule = { stroke: palette.grid, width: 1 };
    const axis = (quantity: Quantity): uPlot.Axis => ({
      label: label(quantity),
      font: ruler.font,
      labelFont: ruler.font,
      labelSize: TITLE,
      gap: 3,
      stroke: palette.muted,
      grid: rule,
      ticks: { ...rule, size: 4 },
    });
    const series = curves.map(({ ink, dashed }): uPlot.Series => ({
      stroke: palette[INKS[ink % INKS.length]],
      width: 1.5,
      dash: dashed ? [2 * devicePixelRatio, 3 * devicePixelRatio] : [],
      spanGaps: true,
      points: { show: false },
    }));
    return {
      padding: [10, MARGIN.right, 0, 0],
      pxAlign: false,
      legend: { show: false },
      select: { show: false, left: 0, top: 0, width: 0, height: 0 },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => [...this.#chart.range] },
        y: {
          range: (_, low, high) =>
            high > low ? uPlot.rangeNum(low, high, 0.1, true) : [low - 1, low + 1],
        },
      },
      axes: [{
        ...axis(x),
        size: MARGIN.bottom - TITLE,
        space: 70,
        values: (plot, ticks) => {
          const pixel = (tick: number): number => plot.valToPos(tick, "x", true) / devicePixelRatio;
          return labelsAcross(ruler, ticks, pixel, plot.width);
        },
      }, {
        ...axis(y),
        size: (_, labels) => marginFor(ruler, labels ?? []) - TITLE,
        space: 32,
        values: (_, ticks) => labelsOf(ticks),
      }],
      series: [{}, ...series],
    };
  }

  #drawNow({ muted }: Palette): void {
    const { now } = this.#chart;
    if (now === undefined) return;
    const { ctx: pen, bbox: { top, height } } = this.#plot;
    pen.fillStyle = muted;
    pen.fillRect(this.#plot.valToPos(now, "x", true), top, devicePixelRatio, height);
  }
}
