import { css } from "lit";
import type { Frame } from "../../src/core/frame.ts";
import { clamp } from "../../src/core/numbers.ts";
import type { Palette } from "../theme.ts";
import { drawAxes, line, prepare, Scale } from "./axes.ts";
import { CanvasView, type Point } from "./canvas-view.ts";
import { divergingMap, drawKey, SHADES } from "./color-map.ts";
import { label, profileOf, quantities, reading, wetness } from "./quantities.ts";

/** The size of the picture, however long the run and however fine its grid. */
const [COLUMNS, ROWS] = [720, 400];

interface Row {
  readonly t: number;
  /** The surface along x, with NaN on dry land. */
  readonly values: Float32Array;
}

/**
 * The surface as a colour, over x and t. A wave shows as a streak, which is the steeper the slower
 * the wave.
 */
export class UndularSpacetime extends CanvasView {
  static override styles = [
    CanvasView.styles,
    css`
      .plot {
        height: var(--undular-height, 300px);
      }
    `,
  ];

  #rows: Row[] = [];
  /** The value at either end of the colour map. */
  #limit = 0;
  readonly #image = new ImageData(COLUMNS, ROWS);
  readonly #picture = new OffscreenCanvas(COLUMNS, ROWS);
  /** What the picture was shaded for, and how many of its lines are done. */
  #shading?: { key: string; map: Uint32Array; lines: number };
  #time?: Scale;

  protected readonly description =
    "The surface over distance and time. Arrow keys read it out. Enter goes to that time.";

  protected receive(frame: Frame, isNewRun: boolean): void {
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
    const values = new Float32Array(COLUMNS).map((_, column) => {
      const j = Math.floor((column + 0.5) * wave.length / COLUMNS);
      if (!isWet(j)) return NaN;
      if (Math.abs(wave[j]) > this.#limit) {
        this.#limit = Number((1.1 * Math.abs(wave[j])).toPrecision(2));
      }
      return wave[j];
    });
    this.#rows.push({ t: frame.t, values });
  }

  protected paint({ t, setup }: Frame, palette: Palette): void {
    const { pen, box } = prepare(this.canvas!, palette.background);
    const x = new Scale(setup.grid.extent, [box.left, box.right]);
    const time = this.#time = new Scale([0, setup.case.time.end], [box.bottom, box.top]);
    const names = quantities(setup);
    this.box = box;
    drawAxes(pen, box, [x, time], [label(names.x), label(names.t)], palette);
    const map = this.#shade(setup.case.time.end, palette);
    pen.drawImage(this.#picture, box.left, box.top, box.right - box.left, box.bottom - box.top);
    line(pen, palette.text, box.left, time.pixel(t), box.right, time.pixel(t));
    drawKey(pen, box, map, label(names.wave), [-this.#limit, this.#limit], palette);

    const { cursor } = this;
    const row = cursor && this.#rowAt(time.value(cursor.y));
    if (!cursor || !row) return this.readOut("");
    const column = clamp(
      Math.floor(COLUMNS * (cursor.x - box.left) / (box.right - box.left)),
      0,
      COLUMNS - 1,
    );
    const value = row.values[column];
    line(pen, palette.muted, cursor.x - 6, cursor.y, cursor.x + 6, cursor.y);
    line(pen, palette.muted, cursor.x, cursor.y - 6, cursor.x, cursor.y + 6);
    const parts = [reading(names.x, x.value(cursor.x)), reading(names.t, row.t)];
    this.readOut([...parts, Number.isNaN(value) ? "dry" : reading(names.wave, value)].join(", "));
  }

  protected activate({ y }: Point): void {
    this.simulation?.seek(this.#time!.value(y));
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
