/** Paints `<undular-field>`: the map or the relief, the caption and the colour bar. */
import type { Frame, Setup } from "../../../src/core/frame.ts";
import { cellAt } from "../../../src/core/grid.ts";
import type { Palette } from "../../theme.ts";
import { type Box, line, prepare } from "../axes.ts";
import type { Point } from "../canvas-view.ts";
import { drawKey } from "../color-map.ts";
import { clockOf, label, quantities, reading } from "../quantities.ts";
import { choicesOf, type Layer, layerOf, type Range, rangeOf } from "./layers.ts";
import { drawMap, sheetOf } from "./map.ts";
import type { Relief } from "./relief.ts";
import { type Ramps, rampsOf, type Raster, rasterOf, type Subject } from "./shading.ts";

interface Wishes {
  readonly show?: string;
  readonly relief: boolean;
  readonly cursor?: Point;
}

interface Painted {
  readonly box: Box;
  readonly reading: string;
  readonly choices: string[];
}

type Place = [number, number];

function readingAt({ setup }: Frame, layer: Layer, place: Place): string {
  const j = cellAt(setup.grid, place);
  const { x } = quantities(setup);
  const parts = [reading(x, place[0]), reading({ ...x, name: "y" }, place[1])];
  parts.push(layer.covers(j) ? reading(layer, layer.values[j]) : "dry");
  if (setup.bed && layer.name !== "bed") parts.push(reading({ ...x, name: "bed" }, setup.bed[j]));
  return parts.join(", ");
}

export class Painter {
  /** The place under a point of the last picture. */
  placeAt: (point: Point) => Place | undefined = () => undefined;
  readonly #rasters = new WeakMap<Setup, Raster>();
  readonly #ranges = new Map<string, Range>();
  #ramps?: Ramps & { key: string };
  #relief?: Relief;
  #loading?: Promise<void>;
  /** The top of the colours of the surface. */
  waveHeight = 0;

  constructor(readonly repaint: () => void, readonly fail: (error: unknown) => void) {}

  paint(canvas: HTMLCanvasElement, frame: Frame, palette: Palette, wishes: Wishes): Painted {
    const { setup } = frame;
    const { pen, box: whole } = prepare(canvas, palette.background);
    const choices = choicesOf(frame);
    const layer = setup.grid.y && layerOf(frame, wishes.show);
    Object.assign(pen, { fillStyle: palette.text, textBaseline: "middle" });
    if (!layer) {
      const lack = `This frame has no ${wishes.show ?? "fields"}. Maps come with the last one.`;
      pen.fillText(setup.grid.y ? lack : "This run is not 2D: use undular-surface.", 12, 14);
      return { box: whole, reading: "", choices };
    }
    pen.fillText(clockOf(frame), 12, 14);
    const ramps = this.#rampsOf(palette);
    const subject = { setup, layer, ramps, range: this.#rangeOf(layer) };
    const surface = layer.isSurface ? layer : layerOf(frame) ?? layer;
    this.waveHeight = this.#rangeOf(surface)[1];

    if (wishes.relief) this.#loadRelief();
    const box = wishes.relief && this.#relief
      ? this.#drawRelief(pen, subject, surface, whole)
      : this.#drawMap(pen, subject, palette, whole);
    const ramp = layer.isSurface ? ramps.water : ramps.other;
    drawKey(pen, whole, ramp, label(layer), subject.range, palette);

    const { cursor } = wishes;
    const place = cursor && this.placeAt(cursor);
    if (!place) return { box, reading: "", choices };
    line(pen, palette.text, cursor.x - 6, cursor.y, cursor.x + 6, cursor.y);
    line(pen, palette.text, cursor.x, cursor.y - 6, cursor.x, cursor.y + 6);
    return { box, reading: readingAt(frame, layer, place), choices };
  }

  turn(by: Point): void {
    this.#relief?.turn(by);
    this.repaint();
  }

  release(): void {
    this.#relief?.release();
    this.#relief = this.#loading = undefined;
  }

  #drawMap(pen: CanvasRenderingContext2D, subject: Subject, palette: Palette, whole: Box): Box {
    const { setup } = subject;
    if (!this.#rasters.has(setup)) this.#rasters.set(setup, rasterOf(setup));
    const sheet = sheetOf(setup, { ...whole, bottom: whole.bottom - 8 });
    drawMap(pen, sheet, subject, this.#rasters.get(setup)!, palette);
    this.placeAt = ({ x, y }) => [sheet.x.value(x), sheet.y.value(y)];
    return sheet.box;
  }

  #drawRelief(pen: CanvasRenderingContext2D, subject: Subject, surface: Layer, whole: Box): Box {
    const relief = this.#relief!;
    const { width, height, clientWidth, clientHeight } = pen.canvas;
    const picture = relief.draw(subject, surface.values, this.waveHeight, width, height);
    pen.drawImage(picture, 0, 0, clientWidth, clientHeight);
    this.placeAt = ({ x, y }) => relief.placeAt(2 * x / clientWidth - 1, 1 - 2 * y / clientHeight);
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
