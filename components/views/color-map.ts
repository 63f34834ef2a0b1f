import type { Palette } from "../theme.ts";
import type { Box } from "./axes.ts";
import { figure } from "./quantities.ts";

export const SHADES = 255;

/**
 * A diverging map from `low` through `middle` to `high`, as one RGBA word a shade. Each half is a
 * straight line in Oklab, so equal steps in value look equally far apart.
 */
export function divergingMap(low: string, middle: string, high: string): Uint32Array {
  const pen = new OffscreenCanvas(SHADES, 1).getContext("2d")!;
  for (let shade = 0; shade < SHADES; shade++) {
    const value = 2 * shade / (SHADES - 1) - 1;
    pen.fillStyle = `color-mix(in oklab, ${value < 0 ? low : high} ${
      100 * Math.abs(value)
    }%, ${middle})`;
    pen.fillRect(shade, 0, 1, 1);
  }
  return new Uint32Array(pen.getImageData(0, 0, SHADES, 1).data.buffer);
}

/** A colour bar at the top right of a plot. */
export function drawKey(
  pen: CanvasRenderingContext2D,
  box: Box,
  map: Uint32Array,
  name: string,
  [low, high]: readonly [number, number],
  { muted }: Palette,
): void {
  const [top, width] = [figure(high), 102];
  const left = box.right - pen.measureText(top).width - 6 - width;
  const bytes = new Uint8Array(map.buffer);
  for (let step = 0; step < width; step++) {
    const shade = Math.round(step * (SHADES - 1) / (width - 1));
    pen.fillStyle = `rgb(${bytes.subarray(4 * shade, 4 * shade + 3).join()})`;
    pen.fillRect(left + step, 8, 1.5, 10);
  }
  Object.assign(pen, { fillStyle: muted, textAlign: "right", lineWidth: 1 });
  pen.fillText(top, box.right, 14);
  pen.fillText(`${name}   ${figure(low)}`, left - 6, 14);
}
