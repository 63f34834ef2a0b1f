/** Scales and axes for the views that paint their own canvas. */
// @ts-types="@types/d3-array"
import { ticks } from "d3-array";
import { polyline } from "../../src/numerics/interpolation.ts";
import type { Palette } from "../theme.ts";
import { figure } from "./quantities.ts";

/** The margins around a plot, in CSS pixels. Views share them, so that their x axes line up. */
export const MARGIN = { left: 68, right: 16, top: 26, bottom: 40 };

/** From values to pixels, in straight pieces between knots. */
export class Scale {
  readonly pixel: (value: number) => number;
  readonly value: (pixel: number) => number;

  /** The knots, in rising order. Beyond the first and the last, the scale stays at its end. */
  constructor(readonly values: readonly number[], readonly pixels: readonly number[]) {
    this.pixel = polyline(values.map((value, n) => [value, pixels[n]]));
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
  for (const tick of y.ticks(32)) {
    const at = Math.round(y.pixel(tick)) + 0.5;
    line(pen, grid, left - 4, at, right, at);
    pen.fillText(figure(tick), left - 7, at);
  }
  pen.textAlign = "center";
  for (const tick of x.ticks(80)) {
    const at = Math.round(x.pixel(tick)) + 0.5;
    line(pen, grid, at, bottom, at, bottom + 5);
    pen.fillText(figure(tick, 7), at, bottom + 14);
  }
  pen.fillText(xLabel, (left + right) / 2, bottom + 30);
  pen.save();
  pen.translate(left - MARGIN.left + 11, (top + bottom) / 2);
  pen.rotate(-Math.PI / 2);
  pen.fillText(yLabel, 0, 0);
  pen.restore();
}
