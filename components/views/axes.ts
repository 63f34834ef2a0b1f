/** Scales and axes for the views that paint their own canvas. */
// @ts-types="@types/d3-array"
import { ticks } from "d3-array";
import { tickLabels } from "../../src/core/digits.ts";
import { greatest } from "../../src/core/numbers.ts";
import { polyline } from "../../src/numerics/interpolation.ts";
import type { Palette } from "../theme.ts";

/** The margins around a plot, in CSS pixels. Views share them, so that their x axes line up. */
export const MARGIN = { left: 68, right: 16, top: 26, bottom: 40 };

/** The room that the title and the ticks of a vertical axis take beside its labels. */
const TITLE = 27;
/** The least gap between the labels of a horizontal axis. */
const GAP = 10;

/** From values to pixels, in straight pieces between knots. */
export class Scale {
  readonly pixel: (value: number) => number;
  readonly value: (pixel: number) => number;

  /**
   * The knots, in rising order. Below the first, the scale stays at its end. Above the last, `pixel`
   * goes straight on, so that land which is too high leaves the plot.
   */
  constructor(readonly values: readonly number[], readonly pixels: readonly number[]) {
    const within = polyline(values.map((value, n) => [value, pixels[n]]));
    const last = values.length - 1;
    const slope = (pixels[last] - pixels[last - 1]) / (values[last] - values[last - 1]);
    this.pixel = (value) => within(value) + slope * Math.max(value - values[last], 0);
    const inverse = pixels.map((pixel, n) => [pixel, values[n]] as const);
    this.value = polyline(inverse.toSorted(([a], [b]) => a - b));
  }

  /** Round values, about `spacing` pixels apart. */
  ticks(spacing: number): number[] {
    const all = this.values.slice(1).flatMap((to, n) => {
      const count = Math.abs(this.pixels[n + 1] - this.pixels[n]) / spacing;
      return ticks(this.values[n], to, Math.max(count, 2));
    });
    return all.filter((tick, n) => {
      return n + 1 === all.length ||
        Math.abs(this.pixel(all[n + 1]) - this.pixel(tick)) > spacing / 3;
    });
  }
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** A drawing context that works in CSS pixels, on a canvas with the screen's own resolution. */
export function prepare(
  canvas: HTMLCanvasElement,
  background: string,
): { pen: CanvasRenderingContext2D; box: Box } {
  const { clientWidth, clientHeight } = canvas;
  const [width, height] = [clientWidth, clientHeight].map((size) =>
    Math.round(size * devicePixelRatio)
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = canvas.getContext("2d")!;
  pen.reset();
  pen.scale(width / clientWidth, height / clientHeight);
  pen.fillStyle = background;
  pen.clearRect(0, 0, clientWidth, clientHeight);
  pen.fillRect(0, 0, clientWidth, clientHeight);
  pen.font = `12px ${getComputedStyle(canvas).fontFamily}`;
  pen.lineJoin = "round";
  const { left, top, right, bottom } = MARGIN;
  return { pen, box: { left, top, right: clientWidth - right, bottom: clientHeight - bottom } };
}

export function line(
  pen: CanvasRenderingContext2D,
  color: string,
  ...ends: [number, number, number, number]
): void {
  pen.beginPath();
  pen.moveTo(ends[0], ends[1]);
  pen.lineTo(ends[2], ends[3]);
  pen.strokeStyle = color;
  pen.stroke();
}

/** A small cross, which marks the place that is read out. */
export function drawCross(pen: CanvasRenderingContext2D, color: string, { x, y }: Point): void {
  pen.lineWidth = 1;
  line(pen, color, x - 6, y, x + 6, y);
  line(pen, color, x, y - 6, x, y + 6);
}

export function labelsOf(ticks: readonly number[]): string[] {
  return tickLabels(ticks).map((label) => label.replace(/-/g, "−"));
}

function widthOf(pen: CanvasRenderingContext2D, labels: readonly string[]): number {
  return greatest(labels.map((label) => pen.measureText(label).width));
}

/** The left margin: the usual one, or more if the labels would run into the title of the axis. */
export function marginFor(pen: CanvasRenderingContext2D, labels: readonly string[]): number {
  return Math.max(MARGIN.left, Math.ceil(widthOf(pen, labels) + TITLE));
}

/** A box, with room on its left for the labels of a vertical scale. */
export function besideAxis(pen: CanvasRenderingContext2D, box: Box, y: Scale): Box {
  return { ...box, left: marginFor(pen, labelsOf(y.ticks(32))) };
}

/**
 * The labels of a horizontal axis, less those that would run into one another or off the canvas.
 * `pixel` gives the place of a tick.
 */
export function labelsAcross(
  pen: CanvasRenderingContext2D,
  ticks: readonly number[],
  pixel: (tick: number) => number,
  canvasWidth: number,
): string[] {
  const labels = labelsOf(ticks);
  const spacing = pixel(ticks[1]) - pixel(ticks[0]);
  const stride = Math.ceil((widthOf(pen, labels) + GAP) / spacing) || 1;
  return labels.map((label, n) => {
    const fits = pixel(ticks[n]) + pen.measureText(label).width / 2 <= canvasWidth;
    return n % stride === 0 && fits ? label : "";
  });
}

export function drawAxes(
  pen: CanvasRenderingContext2D,
  { left, right, top, bottom }: Box,
  [x, y]: readonly [Scale, Scale],
  [xLabel, yLabel]: readonly [string, string],
  { muted, grid }: Palette,
): void {
  Object.assign(pen, {
    fillStyle: muted,
    lineWidth: 1,
    textAlign: "right",
    textBaseline: "middle",
  });
  const [columns, rows] = [x.ticks(80), y.ticks(32)];
  const rowLabels = labelsOf(rows);
  rowLabels.forEach((label, n) => {
    const at = Math.round(y.pixel(rows[n])) + 0.5;
    line(pen, grid, left - 4, at, right, at);
    pen.fillText(label, left - 7, at);
  });
  pen.textAlign = "center";
  labelsAcross(pen, columns, x.pixel, pen.canvas.clientWidth).forEach((label, n) => {
    const at = Math.round(x.pixel(columns[n])) + 0.5;
    line(pen, grid, at, bottom, at, bottom + 5);
    pen.fillText(label, at, bottom + 14);
  });
  pen.fillText(xLabel, (left + right) / 2, bottom + 30);
  pen.save();
  pen.translate(left - marginFor(pen, rowLabels) + 11, (top + bottom) / 2);
  pen.rotate(-Math.PI / 2);
  pen.fillText(yLabel, 0, 0);
  pen.restore();
}
