/** A layer seen from above, with its shoreline, zones and gauges. */
// @ts-types="@types/d3-contour"
import { contours } from "d3-contour";
import { axisOf, inwardOf, SIDES } from "../../../src/core/boundary.ts";
import { gaugeNames, type Setup, sideChoices } from "../../../src/core/frame.ts";
import { axesOf } from "../../../src/core/grid.ts";
import type { Palette } from "../../theme.ts";
import { besideAxis, type Box, drawAxes, type Point, Scale } from "../axes.ts";
import { type Gauge, shortName } from "../gauges.ts";
import { label, quantities } from "../quantities.ts";
import { pictureOf, type Raster, type Subject } from "./shading.ts";

/** A domain that would be flatter than this on the page is stretched. */
const FLATTEST = 1 / 4;
/** With more gauges, their names would hide the water. */
const MOST_NAMES = 20;

type Pen = CanvasRenderingContext2D;

export interface Sheet {
  readonly box: Box;
  readonly x: Scale;
  readonly y: Scale;
}

/** The largest map in a box on which a metre is as long in x as in y. */
function sheetIn({ grid }: Setup, { left, right, top, bottom }: Box): Sheet {
  const [across, up] = axesOf(grid).map(({ extent }) => extent);
  const shape = (up[1] - up[0]) / (across[1] - across[0]);
  const ratio = Math.min(Math.max(shape, FLATTEST), 1 / FLATTEST);
  const width = Math.min(right - left, (bottom - top) / ratio);
  const [west, north] = [(left + right - width) / 2, (top + bottom - width * ratio) / 2];
  const box = { left: west, right: west + width, top: north, bottom: north + width * ratio };
  return {
    box,
    x: new Scale(across, [box.left, box.right]),
    y: new Scale(up, [box.bottom, box.top]),
  };
}

/** The largest map that leaves room for the labels of its y axis. */
export function sheetOf(pen: Pen, setup: Setup, whole: Box): Sheet {
  return sheetIn(setup, besideAxis(pen, whole, sheetIn(setup, whole).y));
}

/** A gauge, with the places of its dot and of its name on a sheet. */
export interface Mark extends Gauge<readonly [number, number]> {
  readonly dot: Point;
  readonly caption?: Point;
}

export function marksOf({ x, y }: Sheet, setup: Setup): Mark[] {
  const gauges = gaugeNames(setup.case);
  return gauges.flatMap((name, n) => {
    const at = setup.case.gauges[name];
    if (typeof at === "number") return [];
    const dot = { x: x.pixel(at[0]), y: y.pixel(at[1]) };
    // Above and below in turn, since neighbours in the list are often so on the map.
    const caption = { x: dot.x, y: dot.y + (n % 2 ? 13 : -11) };
    return { name, at, dot, caption: gauges.length > MOST_NAMES ? undefined : caption };
  });
}

/** The line on which a value of the raster passes 1/2. */
function outline(pen: Pen, { box }: Sheet, { columns, rows }: Raster, inside: number[]): void {
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  pen.beginPath();
  for (const ring of contours().size([columns, rows]).contour(inside, 0.5).coordinates.flat()) {
    ring.forEach(([column, row], n) => {
      const method = n === 0 ? "moveTo" : "lineTo";
      pen[method](box.left + column * width / columns, box.bottom - row * height / rows);
    });
  }
  pen.stroke();
}

function drawShores(pen: Pen, sheet: Sheet, { setup, layer }: Subject, raster: Raster): void {
  const { bed } = setup;
  if (!bed?.some((b) => b > 0) && raster.cells.every(layer.covers)) return;
  const { left, right, top, bottom } = sheet.box;
  pen.save();
  // A contour closes along the edge of the map, which is no shore.
  pen.beginPath();
  pen.rect(left + 1.5, top + 1.5, right - left - 3, bottom - top - 3);
  pen.clip();
  Object.assign(pen, { strokeStyle: "#ffffffd0", lineWidth: 1.25 });
  outline(pen, sheet, raster, Array.from(raster.cells, (j) => layer.covers(j) ? 0 : 1));
  Object.assign(pen, { strokeStyle: "#00000070", lineWidth: 0.75 }).setLineDash([3, 3]);
  if (bed) outline(pen, sheet, raster, Array.from(raster.cells, (j) => 0.5 + bed[j]));
  pen.restore();
}

function drawZones(pen: Pen, { box, x, y }: Sheet, { case: full, grid }: Setup): void {
  pen.fillStyle = "#00000024";
  for (const side of SIDES) {
    const { width = 0 } = sideChoices(full)[side] ?? {};
    if (!(width > 0)) continue;
    const [from, to] = axesOf(grid)[axisOf(side)].extent;
    const ends = inwardOf(side) > 0 ? [from, from + width] : [to - width, to];
    const [a, b] = ends.map([x, y][axisOf(side)].pixel);
    if (axisOf(side) === 0) pen.fillRect(a, box.top, b - a, box.bottom - box.top);
    else pen.fillRect(box.left, a, box.right - box.left, b - a);
  }
}

function drawGauges(pen: Pen, sheet: Sheet, setup: Setup, palette: Palette): void {
  Object.assign(pen, { textAlign: "center", strokeStyle: palette.background, lineWidth: 2.5 });
  for (const { name, dot, caption } of marksOf(sheet, setup)) {
    pen.fillStyle = palette.mark;
    pen.beginPath();
    pen.arc(dot.x, dot.y, 3, 0, 2 * Math.PI);
    pen.stroke();
    pen.fill();
    if (!caption) continue;
    pen.fillStyle = palette.text;
    pen.strokeText(shortName(name), caption.x, caption.y);
    pen.fillText(shortName(name), caption.x, caption.y);
  }
}

export function drawMap(
  pen: Pen,
  sheet: Sheet,
  subject: Subject,
  raster: Raster,
  palette: Palette,
): void {
  const { box, x, y } = sheet;
  const { setup } = subject;
  const names = quantities(setup);
  drawAxes(pen, box, [x, y], [label(names.x), label({ ...names.x, name: "y" })], palette);
  const picture = new OffscreenCanvas(raster.columns, raster.rows);
  picture.getContext("2d")!.putImageData(pictureOf(subject, raster), 0, 0);
  pen.drawImage(picture, box.left, box.top, box.right - box.left, box.bottom - box.top);
  drawShores(pen, sheet, subject, raster);
  drawZones(pen, sheet, setup);
  drawGauges(pen, sheet, setup, palette);
}
