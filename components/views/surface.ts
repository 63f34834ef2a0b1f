import { css, html, type nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { digitsFor } from "../../src/core/digits.ts";
import { bedChoice, type Frame } from "../../src/core/frame.ts";
import { cellAt } from "../../src/core/grid.ts";
import { clamp } from "../../src/core/numbers.ts";
import type { Problem } from "../../src/core/problem.ts";
import { type Points, polyline } from "../../src/numerics/interpolation.ts";
import type { Palette } from "../theme.ts";
import { besideAxis, drawAxes, line, type Point, prepare, Scale } from "./axes.ts";
import { CanvasView } from "./canvas-view.ts";
import { ARROWS } from "./cursor.ts";
import { Elevation } from "./elevation.ts";
import { gaugeAt, gaugesOn } from "./gauges.ts";
import {
  BED,
  clockOf,
  fieldReading,
  label,
  placeReadings,
  profileOf,
  quantities,
  sectionOf,
  wetness,
} from "./quantities.ts";
import {
  clipped,
  drawExact,
  drawGauges,
  drawHighLand,
  drawWater,
  drawZones,
  type Scene,
} from "./scene.ts";

/** A survey with more points than these has no handles. */
const MOST_HANDLES = 40;

/** The water over its bed, with the gauges, the zones, and the exact solution if there is one. */
export class UndularSurface extends CanvasView {
  static override styles = [
    CanvasView.styles,
    css`
      .plot {
        height: var(--undular-height, 300px);
      }
      button {
        position: absolute;
        width: 28px;
        min-height: 28px;
        margin: -14px;
        padding: 8px;
        border: 0;
        border-radius: 50%;
        background: radial-gradient(var(--_background) 3px, var(--_text) 4px 5px, transparent 6px);
        cursor: grab;
        touch-action: none;
      }
    `,
  ];

  /** Keeps one vertical scale, however small the waves are beside the depth. */
  @property({ type: Boolean })
  accessor linear = false;

  /** The last frame that had a surface. */
  #drawn?: Frame;
  #elevation?: Elevation;
  #scene?: Scene;
  #exact: Problem["exact"];
  #wantsExact = false;
  #drawBore?: (scene: Scene, t: number) => void;
  /** The bed's points while one is being moved. */
  #draft?: Points;

  protected get description(): string {
    const action = this.splashes ? " Enter drops a hump there." : "";
    return `The surface of the water, from the side. Arrow keys read it out.${action}`;
  }

  protected receive(frame: Frame, isNewRun: boolean): void {
    if (isNewRun) {
      if (!this.#elevation || frame.step === 0) this.#elevation = new Elevation(frame.setup);
      this.#exact = this.#draft = this.#drawBore = undefined;
      this.#findBore(frame).catch((error) => this.fail(error));
      // The frames of a run that is computed here carry their exact solution.
      this.#wantsExact = !this.simulation?.editable;
    }
    const wave = profileOf(frame);
    if (wave || isNewRun) this.#drawn = frame;
    if (wave) this.#elevation!.include(frame, wave);
  }

  protected paint(_: Frame, palette: Palette): void {
    const frame = this.#drawn!;
    const { setup } = frame;
    const { pen, box: whole } = prepare(this.canvas!, palette.background);
    const y = this.#elevation!.scale(whole, this.linear);
    const box = this.cursor.box = besideAxis(pen, whole, y);
    const x = new Scale(setup.grid.extent, [box.left, box.right]);
    const bed = this.#draft ? setup.grid.x.map(polyline(this.#draft)) : setup.bed;
    const scene = this.#scene = { pen, box, x, y, palette, setup: { ...setup, bed } };
    const names = quantities(setup);

    drawAxes(pen, box, [x, y], [
      label(names.x),
      label(setup.bed ? { name: "z", unit: "m" } : names.wave),
    ], palette);
    Object.assign(pen, { fillStyle: palette.text, textAlign: "left" });
    pen.fillText(clockOf(frame), box.left, 14);

    const wave = profileOf(frame);
    const { exact: given } = frame.fields;
    const fields = given ? { eta: given } : this.#exact?.(frame.t);
    const exact = fields && profileOf({ ...frame, fields });
    const section = setup.grid.y &&
      `at ${placeReadings(setup, [0, setup.grid.y[sectionOf(setup)]])[1]}`;
    const notes = [section, exact && "- - -  exact", this.#drawBore && "- - -  theory"];
    const note = wave ? notes.filter(Boolean).join("    ") : "no profile in these frames";
    Object.assign(pen, { fillStyle: palette.muted, textAlign: "right" }).fillText(
      note,
      box.right,
      14,
    );
    if (!wave) return;
    clipped(scene, () => {
      drawWater(scene, frame, wave);
      if (exact) drawExact(scene, exact);
      this.#drawBore?.(scene, frame.t);
    });
    drawHighLand(scene, frame);
    if (y.values.length > 2) this.#drawBreak(scene);
    drawZones(scene);
    drawGauges(scene, wave);
    this.#drawCursor(scene, frame, wave);
    this.#placeHandles(scene);
    if (this.#wantsExact) this.#findExact(frame);
  }

  protected activate(point: Point): void {
    if (!this.splashes) return;
    const [frame, { low, high }] = [this.#drawn!, this.#elevation!];
    const x = this.#scene!.x.value(point.x);
    const j = cellAt(frame.setup.grid, x);
    if (!profileOf(frame) || !wetness(frame)(j)) return;
    // High enough to be seen among the waves, and low enough not to break at once.
    const depth = frame.fields.h?.[j];
    const defaultHeight = high - low > 1e-9 ? 0.45 * (high - low) : 0.15 * (depth ?? 1);
    this.simulation?.splash(x, Math.min(defaultHeight, 0.4 * (depth ?? Infinity)));
  }

  get #points(): Points {
    const { points = [], positive } = bedChoice(this.frame?.setup.case ?? {});
    const isEditable = this.simulation?.editable && positive !== "down" &&
      points.length <= MOST_HANDLES;
    return this.#draft ?? (isEditable ? (points as Points).toSorted(([a], [b]) => a - b) : []);
  }

  protected override overlay(): TemplateResult | typeof nothing {
    return html`${
      this.#points.map((_, n) =>
        html`
          <button
            part="handle"
            aria-label="Point ${n + 1} of the bed. Arrow keys move it."
            @pointerdown=${(event: PointerEvent) =>
              (event.target as Element).setPointerCapture(event.pointerId)}
            @pointermove=${(event: PointerEvent) => this.#drag(n, event)}
            @lostpointercapture=${this.#commit}
            @keydown=${(event: KeyboardEvent) => this.#nudge(n, event)}
            @keyup=${this.#commit}
          ></button>
        `
      )
    }`;
  }

  #drag(n: number, { target, pointerId, clientX, clientY }: PointerEvent): void {
    if (!(target as Element).hasPointerCapture(pointerId)) return;
    const { left, top } = this.canvas!.getBoundingClientRect();
    const { x, y } = this.#scene!;
    this.#move(n, x.value(clientX - left), y.value(clientY - top));
  }

  #nudge(n: number, event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const [{ x, y }, [across, up]] = [this.#scene!, this.#points[n]];
    // The other coordinate stays as it is, even where it lies outside the plot.
    if (arrow.x) this.#move(n, x.value(x.pixel(across) + 4 * arrow.x), up);
    else this.#move(n, across, y.value(y.pixel(up) + 4 * arrow.y));
  }

  /** Moves a point of the bed, but not past its neighbours. */
  #move(n: number, across: number, up: number): void {
    const points = this.#points;
    const short = (value: number, step: number): number => {
      return Number(value.toPrecision(digitsFor(value, step, 5)));
    };
    const between = clamp(
      short(across, this.#scene!.setup.grid.dx / 10),
      points[n - 1]?.[0] ?? -Infinity,
      points[n + 1]?.[0] ?? Infinity,
    );
    this.#draft = points.with(n, [between, short(up, 0)]);
    this.repaint();
  }

  #commit(): void {
    if (this.#draft) this.simulation?.set("bed.points", this.#draft);
  }

  #placeHandles({ box, x, y }: Scene): void {
    this.renderRoot.querySelectorAll("button").forEach(({ style }, n) => {
      const [across = 0, up = 0] = this.#points[n] ?? [];
      style.left = `${Math.min(x.pixel(across), box.right)}px`;
      style.top = `${Math.max(y.pixel(up), box.top)}px`;
    });
  }

  #drawBreak({ pen, box, y, palette }: Scene): void {
    pen.save();
    pen.setLineDash([2, 4]);
    Object.assign(pen, {
      fillStyle: palette.text,
      lineWidth: 1,
      globalAlpha: 0.6,
      textAlign: "left",
    });
    line(pen, palette.text, box.left, y.pixels[1], box.right, y.pixels[1]);
    pen.fillText("depth compressed below", box.left + 6, y.pixels[1] + 11);
    pen.restore();
  }

  #drawCursor({ pen, box, x, palette, setup }: Scene, frame: Frame, wave: Float64Array): void {
    const { point, reach } = this.cursor;
    if (!point) return this.readOut();
    const gauge = gaugeAt(gaugesOn(setup), ({ at }) => Math.abs(x.pixel(at) - point.x), reach);
    const j = cellAt(setup.grid, gauge?.at ?? x.value(point.x));
    const across = gauge ? x.pixel(gauge.at) : point.x;
    line(pen, palette.muted, across, box.top, across, box.bottom);
    const level = (gauge && frame.gauges[gauge.name]) ?? wave[j];
    const isWet = wetness(frame);
    const { bed = setup.bed } = frame.fields;
    this.readOut([
      ...gauge ? [`gauge ${gauge.name}`] : [],
      ...placeReadings(setup, gauge?.at ?? setup.grid.x[j]),
      isWet(j) ? fieldReading(quantities(setup).wave, wave, level, isWet) : "dry",
      ...bed ? [fieldReading(BED, bed, bed[j])] : [],
    ]);
  }

  async #findBore(frame: Frame): Promise<void> {
    const { step, fields: { eta }, setup } = frame;
    const isStep = step === 0 && eta && Math.abs(eta[0] - eta.at(-1)!) > 1e-4;
    if (!isStep || setup.case.model.id !== "serre") return;
    const { damBreakOf, drawBore } = await import("./bore.ts");
    const bore = damBreakOf(frame);
    if (!bore || setup !== this.frame?.setup) return;
    this.#drawBore = (scene, t) => drawBore(scene, bore, t);
    this.repaint();
  }

  async #findExact({ setup }: Frame): Promise<void> {
    this.#wantsExact = false;
    const exact = await (await import("./theory.ts")).exactOf(setup);
    if (setup !== this.frame?.setup) return;
    this.#exact = exact;
    this.repaint();
  }
}
