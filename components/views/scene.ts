/** The painting of a flume, seen from the side. */
import { ENDS } from "../../src/core/boundary.ts";
import { type Frame, type Setup, sideChoices } from "../../src/core/frame.ts";
import { cellAt } from "../../src/core/grid.ts";
import { clamp, greatest } from "../../src/core/numbers.ts";
import type { Palette } from "../theme.ts";
import { type Box, line, type Scale } from "./axes.ts";
import { gaugesOn, shortName } from "./gauges.ts";
import { amount, BED, wetness } from "./quantities.ts";

/** The height over which land that leaves the plot fades out, in pixels. */
const FADE = 26;

export interface Scene {
  readonly pen: CanvasRenderingContext2D;
  readonly box: Box;
  readonly x: Scale;
  readonly y: Scale;
  readonly palette: Palette;
  readonly setup: Setup;
}

/** A curve over the cells that are shown. Where cells outnumber pixels, it keeps their extremes. */
function trace(
  { pen, box, x, y, setup }: Scene,
  values: Float64Array,
  isShown = (_: number) => true,
): void {
  const stride = Math.max(Math.floor(values.length / (box.right - box.left)), 1);
  let isDrawing = false;
  pen.beginPath();
  for (let first = 0; first < values.length; first += stride) {
    let low = first;
    let high = first;
    for (let j = first; j < Math.min(first + stride, values.length); j++) {
      if (values[j] < values[low]) low = j;
      if (values[j] > values[high]) high = j;
    }
    for (const j of low === high ? [low] : [Math.min(low, high), Math.max(low, high)]) {
      if (isShown(j)) {
        pen[isDrawing ? "lineTo" : "moveTo"](x.pixel(setup.grid.x[j]), y.pixel(values[j]));
      }
      isDrawing = isShown(j);
    }
  }
}

function fillUnder(scene: Scene, values: Float64Array, style: string | CanvasGradient): void {
  const { pen, box, y } = scene;
  trace(scene, values);
  pen.lineTo(box.right, y.pixel(values[values.length - 1]));
  pen.lineTo(box.right, box.bottom);
  pen.lineTo(box.left, box.bottom);
  pen.lineTo(box.left, y.pixel(values[0]));
  pen.fillStyle = style;
  pen.fill();
}

/** Tints the water that has just been filled, by the share of dispersion that a scheme gives it. */
function tint({ pen, box, x, palette, setup }: Scene, coupling: Float64Array): void {
  pen.save();
  pen.clip();
  pen.fillStyle = palette["series-6"];
  for (let left = box.left; left < box.right; left++) {
    pen.globalAlpha = 0.6 * coupling[cellAt(setup.grid, x.value(left + 0.5))];
    pen.fillRect(left, box.top, 1, box.bottom - box.top);
  }
  pen.restore();
}

export function drawWater(scene: Scene, frame: Frame, wave: Float64Array): void {
  const { pen, box, y, palette, setup } = scene;
  const { bed = setup.bed, coupling } = frame.fields;
  const shade = pen.createLinearGradient(0, Math.min(y.pixel(0), box.bottom - 1), 0, box.bottom);
  shade.addColorStop(0, palette.water);
  shade.addColorStop(1, palette.deep);
  pen.globalAlpha = bed ? 1 : 0.55;
  fillUnder(scene, wave, shade);
  pen.globalAlpha = 1;
  if (coupling) tint(scene, coupling);
  if (bed) fillUnder(scene, bed, palette.bed);
  trace(scene, wave, wetness(frame));
  Object.assign(pen, { strokeStyle: palette.accent, lineWidth: 1.75 }).stroke();
}

/** Draws only below the top of the plot. */
export function clipped({ pen, box }: Scene, draw: () => void): void {
  pen.save();
  pen.beginPath();
  pen.rect(0, box.top, pen.canvas.clientWidth, pen.canvas.clientHeight);
  pen.clip();
  draw();
  pen.restore();
}

/** Land that rises out of the plot fades and gives its height, so that it is not taken for level. */
export function drawHighLand(scene: Scene, frame: Frame): void {
  const { pen, box, x, y, palette, setup } = scene;
  const { bed = setup.bed } = frame.fields;
  const summit = bed ? greatest(bed) : -Infinity;
  if (!bed || y.pixel(summit) >= box.top) return;
  pen.save();
  fillUnder(scene, bed, "transparent");
  pen.clip();
  pen.fillStyle = palette.background;
  for (let row = 0; row < FADE; row++) {
    pen.globalAlpha = 1 - row / FADE;
    pen.fillRect(box.left, box.top + row, box.right - box.left, 1);
  }
  pen.restore();
  const text = `↑ land to ${amount(BED, Number(summit.toPrecision(3)), 0)}`;
  const half = pen.measureText(text).width / 2 + 4;
  const across = clamp(
    x.pixel(setup.grid.x[bed.indexOf(summit)]),
    box.left + half,
    box.right - half,
  );
  Object.assign(pen, { fillStyle: palette.text, textAlign: "center" });
  pen.fillText(text, across, box.top + FADE + 6);
}

export function drawExact(scene: Scene, wave: Float64Array): void {
  const { pen, palette } = scene;
  trace(scene, wave);
  pen.setLineDash([5, 4]);
  Object.assign(pen, { strokeStyle: palette.text, lineWidth: 1.25 }).stroke();
  pen.setLineDash([]);
}

export function drawZones({ pen, box, x, palette, setup }: Scene): void {
  for (const side of ENDS) {
    const { type, width = 0 } = sideChoices(setup.case)[side] ?? {};
    if (!(width > 0)) continue;
    const [from, to] = setup.grid.extent;
    const [wall, edge] = (side === "left" ? [from, from + width] : [to, to - width]).map(x.pixel);
    Object.assign(pen, { fillStyle: palette.muted, globalAlpha: 0.14, textAlign: "center" });
    pen.fillRect(wall, box.top, edge - wall, box.bottom - box.top);
    pen.globalAlpha = 1;
    const name = type === "waves" ? "wave maker" : "sponge";
    const fits = pen.measureText(name).width < Math.abs(edge - wall) - 4;
    if (fits) pen.fillText(name, (wall + edge) / 2, box.top + 11);
  }
}

export function drawGauges({ pen, box, x, y, palette, setup }: Scene, wave: Float64Array): void {
  const gauges = gaugesOn(setup).toSorted((a, b) => a.at - b.at);
  let free = -Infinity;
  Object.assign(pen, { fillStyle: palette.mark, textAlign: "center", lineWidth: 1 });
  for (const { name, at } of gauges) {
    const across = x.pixel(at);
    const up = Math.max(y.pixel(wave[cellAt(setup.grid, at)]), box.top + 20);
    pen.globalAlpha = 0.45;
    line(pen, palette.mark, across, box.top + 20, across, up);
    pen.globalAlpha = 1;
    pen.beginPath();
    pen.arc(across, up, 3, 0, 2 * Math.PI);
    pen.fill();
    // A name that would run into the one before is left out.
    const short = shortName(name);
    const half = pen.measureText(short).width / 2 + 2;
    if (across - half < free) continue;
    pen.fillText(short, across, box.top + 11);
    free = across + half;
  }
}
