/** The picture of `<undular-spacetime>`. */
import type { Frame } from "../../src/core/frame.ts";
import { clamp } from "../../src/core/numbers.ts";
import type { Palette } from "../theme.ts";
import { besideAxis, drawAxes, drawCross, line, prepare, Scale } from "./axes.ts";
import { divergingMap, drawKey, SHADES } from "./color-map.ts";
import type { Cursor } from "./cursor.ts";
import {
  fieldReading,
  label,
  placeReadings,
  profileOf,
  quantities,
  reading,
  wetness,
} from "./quantities.ts";

/** The size of the picture, however long the run and however fine its grid. */
const [COLUMNS, ROWS] = [720, 400];

interface Row {
  readonly t: number;
  /** The surface along x, with NaN on dry land. */
  readonly values: Float64Array;
}

/** The cell that a column of the picture shows. */
function cellOf(column: number, cells: number): number {
  return Math.floor((column + 0.5) * cells / COLUMNS);
}

export class Diagram {
  #rows: Row[] = [];
  /** The value at either end of the colour map. */
  #limit = 0;
  readonly #image = new ImageData(COLUMNS, ROWS);
  readonly #picture = new OffscreenCanvas(COLUMNS, ROWS);
  /** What the picture was shaded for, and how many of its lines are done. */
  #shading?: { key: string; map: Uint32Array; lines: number };
  #time?: Scale;

  add(frame: Frame, isNewRun: boolean): void {
    if (isNewRun) {
      this.#rows = this.#rows.filter(({ t }) => t < frame.t);
      this.#shading = undefined;
      if (this.#rows.length === 0) this.#limit = 0;
    }
    const wave = profileOf(frame);
    const lineAt = (t: number): number => Math.floor(ROWS * t / frame.setup.case.time.end);
    const last = this.#rows.at(-1);
    if (!wave || (last && lineAt(frame.t) <= lineAt(last.t))) return;
    const isWet = wetness(frame);
    const values = new Float64Array(COLUMNS).map((_, column) => {
      const j = cellOf(column, wave.length);
      if (!isWet(j)) return NaN;
      if (Math.abs(wave[j]) > this.#limit) {
        this.#limit = Number((1.1 * Math.abs(wave[j])).toPrecision(2));
      }
      return wave[j];
    });
    this.#rows.push({ t: frame.t, values });
  }

  /** Paints the diagram, and gives the values at the cursor. */
  paint(
    canvas: HTMLCanvasElement,
    { t, setup }: Frame,
    palette: Palette,
    cursor: Cursor,
  ): string[] {
    const { pen, box: whole } = prepare(canvas, palette.background);
    const time = this.#time = new Scale([0, setup.case.time.end], [whole.bottom, whole.top]);
    const box = cursor.box = besideAxis(pen, whole, time);
    const x = new Scale(setup.grid.extent, [box.left, box.right]);
    const names = quantities(setup);
    drawAxes(pen, box, [x, time], [label(names.x), label(names.t)], palette);
    const map = this.#shade(setup.case.time.end, palette);
    pen.drawImage(this.#picture, box.left, box.top, box.right - box.left, box.bottom - box.top);
    line(pen, palette.text, box.left, time.pixel(t), box.right, time.pixel(t));
    drawKey(pen, box, map, label(names.wave), [-this.#limit, this.#limit], palette);

    const { point } = cursor;
    const row = point && this.#rowAt(time.value(point.y));
    if (!point || !row) return [];
    const column = clamp(
      Math.floor(COLUMNS * (point.x - box.left) / (box.right - box.left)),
      0,
      COLUMNS - 1,
    );
    const value = row.values[column];
    drawCross(pen, palette.muted, point);
    return [
      ...placeReadings(setup, setup.grid.x[cellOf(column, setup.grid.x.length)]),
      reading(names.t, row.t, setup.case.time.every),
      Number.isNaN(value) ? "dry" : fieldReading(names.wave, row.values, value),
    ];
  }

  timeAt(y: number): number {
    return this.#time!.value(y);
  }

  #rowAt(t: number): Row | undefined {
    return t > (this.#rows.at(-1)?.t ?? -1) ? undefined : this.#rows.findLast((row) => row.t <= t);
  }

  /** Shades the lines that are new, or all if the colours or the scale have changed. */
  #shade(end: number, { accent, background, mark, bed }: Palette): Uint32Array {
    const key = [accent, background, mark, bed, this.#limit].join();
    const pixels = new Uint32Array(this.#image.data.buffer);
    if (this.#shading?.key !== key) {
      const [land] = divergingMap(bed, bed, bed);
      this.#shading = {
        key,
        map: Uint32Array.of(...divergingMap(accent, background, mark), land),
        lines: 0,
      };
      pixels.fill(0);
    }
    const shading = this.#shading;
    const factor = (SHADES - 1) / 2 / (this.#limit || 1);
    for (
      let row;
      shading.lines < ROWS && (row = this.#rowAt((shading.lines + 0.5) * end / ROWS));
      shading.lines++
    ) {
      const start = (ROWS - 1 - shading.lines) * COLUMNS;
      row.values.forEach((value, column) => {
        const shade = Number.isNaN(value) ? SHADES : Math.round((SHADES - 1) / 2 + factor * value);
        pixels[start + column] = shading.map[shade];
      });
    }
    this.#picture.getContext("2d")!.putImageData(this.#image, 0, 0);
    return shading.map;
  }
}
