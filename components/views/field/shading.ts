/** A layer as a picture: coloured by its values, and lit from the north-west. */
import type { Setup } from "../../../src/core/frame.ts";
import { clamp, greatest } from "../../../src/core/numbers.ts";
import type { Palette } from "../../theme.ts";
import { divergingMap, SHADES } from "../color-map.ts";
import type { Layer, Range } from "./layers.ts";

/** A larger grid is sampled, to this many points along its longer side. */
const MOST_POINTS = 512;

/** The grey of water that no wave has reached: as CSS, and as an RGBA word. */
export const UNREACHED = { color: "#aab4be", word: 0xffbeb4aa };

/** The cells that are drawn, from the south-west, x fastest. */
export interface Raster {
  readonly columns: number;
  readonly rows: number;
  readonly cells: Uint32Array;
}

export function rasterOf({ grid: { x, y } }: Setup, most = MOST_POINTS): Raster {
  const [columns, rows] = [x.length, y!.length].map((count) => Math.min(count, most));
  const cells = new Uint32Array(columns * rows).map((_, n) => {
    const column = Math.floor((n % columns + 0.5) * x.length / columns);
    const row = Math.floor((Math.floor(n / columns) + 0.5) * y!.length / rows);
    return row * x.length + column;
  });
  return { columns, rows, cells };
}

/** The colours of the surface, of any other layer, and of land from the shore to its top. */
export type Ramps = Record<"water" | "other" | "land", Uint32Array>;

export function rampsOf({ deep, water, bed }: Palette): Ramps {
  return {
    water: divergingMap(`color-mix(in oklab, ${deep} 55%, #001a3d)`, water, "#f4fcff"),
    other: divergingMap("#35205e", "#1f958b", "#f8e64a"),
    land: divergingMap(bed, `color-mix(in oklab, ${bed} 65%, #8a7a3c)`, "#6f7f45"),
  };
}

/** All that a picture is made from. */
export interface Subject {
  readonly setup: Setup;
  readonly layer: Layer;
  readonly range: Range;
  readonly ramps: Ramps;
}

/** One RGBA word for each point. */
export function colorsOf({ setup, layer, range, ramps }: Subject, { cells }: Raster): Uint32Array {
  const { values, covers, isSurface } = layer;
  const [low, high] = range[1] > 0 ? range : [-1, 1];
  const ramp = isSurface ? ramps.water : ramps.other;
  const top = setup.bed ? Math.max(greatest(setup.bed), 1e-30) : 1;
  const shade = (share: number): number => Math.round((SHADES - 1) * clamp(share, 0, 1));
  return cells.map((j) => {
    if (!covers(j)) return ramps.land[shade((setup.bed?.[j] ?? 0) / top)];
    return Number.isNaN(values[j]) ? UNREACHED.word : ramp[shade((values[j] - low) / (high - low))];
  });
}

/** How bright a slope is, from 0.6 to 1.4. `rise` is towards the south-east, in the unit of 1. */
function brightness(rise: number): number {
  return 1 + 0.4 * rise / Math.sqrt(1 + rise * rise);
}

export function pictureOf(subject: Subject, raster: Raster): ImageData {
  const { setup: { bed }, layer: { values, covers, isSurface }, range } = subject;
  const { columns, rows, cells } = raster;
  const colors = new Uint8Array(colorsOf(subject, raster).buffer);
  const image = new ImageData(columns, rows);
  // A wave of the full range, a fiftieth of the map long, is lit strongly.
  const points = Math.max(columns, rows);
  const waterScale = points / 70 / (range[1] || 1);
  const landScale = bed ? points / 40 / Math.max(greatest(bed), 1e-30) : 0;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const n = row * columns + column;
      const west = cells[Math.min(row + 1, rows - 1) * columns + Math.max(column - 1, 0)];
      const east = cells[Math.max(row - 1, 0) * columns + Math.min(column + 1, columns - 1)];
      const isWavy = isSurface && covers(west) && covers(east);
      const waves = isWavy ? waterScale * (values[east] - values[west]) : 0;
      const hills = bed ? landScale * (bed[east] - bed[west]) : 0;
      const light = brightness(covers(cells[n]) ? waves : hills / 2);
      const pixel = 4 * ((rows - 1 - row) * columns + column);
      for (let k = 0; k < 3; k++) {
        // Water in shadow turns blue, not grey.
        const gain = covers(cells[n]) ? 1 + (light - 1) * (1.5 - 0.45 * k) : light;
        image.data[pixel + k] = gain * colors[4 * n + k];
      }
      image.data[pixel + 3] = 255;
    }
  }
  return image;
}
