/** A dropped bed read as heights and as depths, to choose between. */
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { greatest, least } from "../../src/core/numbers.ts";
import type { Sign } from "../../src/io/signs.ts";
import { COLORS } from "../theme.ts";
import { figure } from "../views/quantities.ts";
import { shareOfSea, type Signs } from "./dropped-bed.ts";
import type { Sketch } from "./open-water.ts";

const NAMES = { up: "Heights (positive up)", down: "Depths (positive down)" };
const SIDE = 160;

/** The address of a small picture of the sea and the land: a map, or a section of a profile. */
function pictureOf({ grid: { x, y }, bed }: Sketch): string {
  const [width, height] = y ? [x.length, y.length] : [SIDE, SIDE / 2];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pen = canvas.getContext("2d")!;
  const paint = (color: keyof typeof COLORS, ...box: [number, number, number, number]): void => {
    pen.fillStyle = COLORS[color][0];
    pen.fillRect(...box);
  };
  const [low, high] = [Math.min(least(bed), 0), Math.max(greatest(bed), 0)];
  const rowOf = (z: number): number => 0.9 * height * (high - z) / (high - low);
  if (!y) paint("water", 0, rowOf(0), width, height);
  bed.forEach((z, j) => {
    if (!y) return paint("bed", Math.floor(j * width / x.length), rowOf(z), 1, height);
    const color = z >= 0 ? "bed" : z < low / 2 ? "deep" : "water";
    paint(color, j % width, height - 1 - Math.floor(j / width), 1, 1);
  });
  return canvas.toDataURL();
}

export function signChoice({ sketches, taken }: Signs, pick: (sign: Sign) => void): TemplateResult {
  const choices = (["up", "down"] as const).map((sign) => {
    const sketch = sketches[sign];
    const sea = shareOfSea(sketch);
    const summary = sea > 0
      ? `${figure(100 * sea, 2)}% is sea, up to ${figure(-least(sketch.bed), 3)} m deep`
      : "All of it is land";
    return html`
      <label>
        <input type="radio" name="sign" .checked=${live(sign === taken)} ?disabled=${sea === 0}
          @change=${() => pick(sign)}>
        <img alt="" src=${pictureOf(sketch)}>
        <span>${NAMES[sign]}<br><span class="aside">${summary}</span></span>
      </label>
    `;
  });
  return html`<fieldset slot="preview"><legend>The file's values are</legend>${choices}</fieldset>`;
}
