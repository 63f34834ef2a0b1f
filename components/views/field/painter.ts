/** Paints `<undular-field>`: the map or the relief, the caption and the colour bar. */
import { type Frame, hasFields, type Setup } from "../../../src/core/frame.ts";
import { cellAt } from "../../../src/core/grid.ts";
import type { Palette } from "../../theme.ts";
import { type Box, drawCross, type Point, prepare } from "../axes.ts";
import { drawKey } from "../color-map.ts";
import type { Cursor } from "../cursor.ts";
import { gaugeAt } from "../gauges.ts";
import { choiceMistakes } from "../mistakes.ts";
import { BED, clockOf, fieldReading, label, placeReadings } from "../quantities.ts";
import { choicesOf, type Layer, layerOf, MAPS, type Range, rangeOf } from "./layers.ts";
import { drawMap, type Mark, marksOf, sheetOf } from "./map.ts";
import type { Relief } from "./relief.ts";
import { type Ramps, rampsOf, type Raster, rasterOf, type Subject, UNREACHED } from "./shading.ts";

interface Wishes {
  readonly show?: string;
  readonly relief: boolean;
  readonly cursor: Cursor;
  /** The frame whose maps are shown, which need not be the one on display. */
  readonly mapped?: Frame;
}

interface Painted {
  readonly readings: string[];
  readonly choices: string[];
}

type Pen = CanvasRenderingContext2D;
type Place = readonly [number, number];

function layerReading(layer: Layer, j: number, value = layer.values[j]): string {
  if (!layer.covers(j)) return "dry";
  if (Number.isNaN(value)) return "not reached";
  return fieldReading(layer, layer.values, value, layer.covers);
}

/** The values at a place. A gauge there gives its own level, whichever layer is shown. */
function readingsAt(frame: Frame, layer: Layer, place: Place, gauge?: string): string[] {
  const { setup } = frame;
  const j = cellAt(setup.grid, place);
  const surface = gauge === undefined ? undefined : layerOf(frame);
  return [
    ...gauge === undefined ? [] : [`gauge ${gauge}`],
    ...placeReadings(setup, place),
    ...layer.isSurface && surface ? [] : [layerReading(layer, j)],
    ...surface?.isSurface ? [layerReading(surface, j, frame.gauges[gauge!])] : [],
    ...setup.bed && layer.name !== "bed" ? [fieldReading(BED, setup.bed, setup.bed[j])] : [],
  ];
}

/** A note at the foot of the picture: on a map that is still to come, or on its grey. */
function drawNote(pen: Pen, { setup }: Frame, layer: Layer, show = "", { muted }: Palette): void {
  const middle = pen.canvas.clientHeight - 12;
  Object.assign(pen, { fillStyle: muted, textAlign: "left" });
  if (layer.name === "arrival") {
    pen.fillText("not reached", 27, middle);
    Object.assign(pen, { fillStyle: UNREACHED.color }).fillRect(12, middle - 5, 10, 10);
  } else if (setup.bed && MAPS.includes(show) && layer.name !== show) {
    pen.fillText("This map comes at the end.", 12, middle);
  }
}

export class Painter {
  /** The place under a point of the last picture. */
  placeAt: (point: Point) => Place | undefined = () => undefined;
  /** The gauges on the last picture. */
  #marks: Mark[] = [];
  readonly #rasters = new WeakMap<Setup, Raster>();
  readonly #ranges = new Map<string, Range>();
  #ramps?: Ramps & { key: string };
  #relief?: Relief;
  #loading?: Promise<void>;
  /** The top of the colours of the surface. */
  waveHeight = 0;

  constructor(readonly repaint: () => void, readonly fail: (error: unknown) => void) {}

  /** What is wrong with a view that is to show a layer of a frame. */
  mistakes(frame: Frame, show?: string): string[] {
    if (!frame.setup.grid.y) return ["this run is not 2D. Show it with <undular-surface>."];
    if (!show || !hasFields(frame)) return [];
    const choices = new Set([...choicesOf(frame), ...frame.setup.bed ? MAPS : []]);
    return choiceMistakes("show", show, [...choices]);
  }

  paint(canvas: HTMLCanvasElement, shown: Frame, palette: Palette, wishes: Wishes): Painted {
    const { show, cursor, mapped } = wishes;
    const frame = { ...shown, maps: mapped?.maps };
    const { setup } = frame;
    const { pen, box: whole } = prepare(canvas, palette.background);
    const choices = choicesOf(frame);
    const layer = setup.grid.y && (layerOf(frame, show) ?? layerOf(frame));
    Object.assign(pen, { fillStyle: palette.text, textBaseline: "middle" });
    if (!layer) {
      if (setup.grid.y) pen.fillText("This frame has no fields.", 12, 14);
      return { readings: [], choices };
    }
    pen.fillText(mapped?.maps?.[layer.name] ? `up to ${clockOf(mapped)}` : clockOf(frame), 12, 14);
    const ramps = this.#rampsOf(palette);
    const subject = { setup, layer, ramps, range: this.#rangeOf(layer) };
    const surface = layer.isSurface ? layer : layerOf(frame) ?? layer;
    this.waveHeight = this.#rangeOf(surface)[1];

    if (wishes.relief) this.#loadRelief();
    cursor.box = wishes.relief && this.#relief
      ? this.#drawRelief(pen, subject, surface, whole)
      : this.#drawMap(pen, subject, palette, whole);
    const ramp = layer.isSurface ? ramps.water : ramps.other;
    drawKey(pen, whole, ramp, label(layer), subject.range, palette);
    drawNote(pen, frame, layer, show, palette);
    return { readings: this.#read(pen, frame, layer, cursor, palette), choices };
  }

  turn(by: Point): void {
    this.#relief?.turn(by);
    this.repaint();
  }

  release(): void {
    this.#relief?.release();
    this.#relief = this.#loading = undefined;
  }

  /** Marks the cursor, or the gauge that it is on, and gives the values there. */
  #read(
    pen: Pen,
    frame: Frame,
    layer: Layer,
    { point, reach }: Cursor,
    palette: Palette,
  ): string[] {
    if (!point) return [];
    const away = ({ x, y }: Point): number => Math.hypot(x - point.x, y - point.y);
    const distanceTo = ({ dot, caption = dot }: Mark): number => Math.min(away(dot), away(caption));
    const gauge = gaugeAt(this.#marks, distanceTo, reach);
    const place = gauge?.at ?? this.placeAt(point);
    if (!place) return [];
    drawCross(pen, palette.text, gauge?.dot ?? point);
    return readingsAt(frame, layer, place, gauge?.name);
  }

  #drawMap(pen: Pen, subject: Subject, palette: Palette, whole: Box): Box {
    const { setup } = subject;
    if (!this.#rasters.has(setup)) this.#rasters.set(setup, rasterOf(setup));
    const sheet = sheetOf(pen, setup, { ...whole, bottom: whole.bottom - 8 });
    drawMap(pen, sheet, subject, this.#rasters.get(setup)!, palette);
    this.placeAt = ({ x, y }) => [sheet.x.value(x), sheet.y.value(y)];
    this.#marks = marksOf(sheet, setup);
    return sheet.box;
  }

  #drawRelief(pen: Pen, subject: Subject, surface: Layer, whole: Box): Box {
    const relief = this.#relief!;
    const { width, height, clientWidth, clientHeight } = pen.canvas;
    const picture = relief.draw(subject, surface.values, this.waveHeight, width, height);
    pen.drawImage(picture, 0, 0, clientWidth, clientHeight);
    this.placeAt = ({ x, y }) => relief.placeAt(2 * x / clientWidth - 1, 1 - 2 * y / clientHeight);
    this.#marks = [];
    return { ...whole, left: 0, right: clientWidth };
  }

  #loadRelief(): void {
    this.#loading ??= import("./relief.ts").then(({ Relief }) => {
      this.#relief = new Relief();
      this.repaint();
    }).catch((cause) => {
      this.#loading = undefined;
      this.fail(
        new Error("The 3D view needs WebGL, which this browser does not offer.", { cause }),
      );
    });
  }

  #rangeOf(layer: Layer): Range {
    const range = rangeOf(layer, this.#ranges.get(layer.name));
    this.#ranges.set(layer.name, range);
    return range;
  }

  #rampsOf(palette: Palette): Ramps {
    const key = Object.values(palette).join();
    if (this.#ramps?.key !== key) this.#ramps = { ...rampsOf(palette), key };
    return this.#ramps;
  }
}
