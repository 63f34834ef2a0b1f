import { css, html, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { type Frame, hasFields } from "../../src/core/frame.ts";
import { cellAt } from "../../src/core/grid.ts";
import { asTree } from "../../src/core/tree.ts";
import type { Palette } from "../theme.ts";
import { MARGIN, type Point } from "./axes.ts";
import { CanvasView } from "./canvas-view.ts";
import { ARROWS } from "./cursor.ts";
import type { Painter } from "./field/painter.ts";

/** An arrow key turns the relief as far as a drag of this many pixels. */
const KEY_TURN = 16;

/** Whether a new run is the run of an earlier frame again, or goes on from it after a splash. */
function isSameRun(earlier: Frame, { t, setup }: Frame): boolean {
  if (asTree(setup.case.initial).type === "disturbed") return earlier.t <= t;
  return JSON.stringify(earlier.setup.case) === JSON.stringify(setup.case);
}

/** A 2D field: as a shaded map, or as a lit surface that can be turned. */
export class UndularField extends CanvasView {
  static override styles = [
    CanvasView.styles,
    css`
      .plot {
        height: var(--undular-height, min(460px, 90vw));
      }
      :host([relief]) canvas {
        touch-action: none;
      }
      :host([relief]) canvas:not(.splash) {
        cursor: grab;
      }
      output {
        bottom: ${MARGIN.bottom + 12}px;
      }
      .tools {
        position: absolute;
        right: ${MARGIN.right}px;
        bottom: 2px;
        display: flex;
        gap: 4px;
      }
      .tools > * {
        min-height: 24px;
      }
      [aria-pressed="true"] {
        border-color: var(--_accent);
        color: var(--_accent);
      }
    `,
  ];

  /** A field, a map, `speed` or `bed`. By default, the surface. */
  @property({ reflect: true })
  accessor show: string | undefined;
  /** Whether it is seen in 3D. */
  @property({ type: Boolean, reflect: true })
  accessor relief = false;

  /** The last frame that had fields. */
  #drawn?: Frame;
  /** The last frame that had maps. They stay while the same run plays again, or goes on. */
  #mapped?: Frame;
  /**
   * The painter, which loads with the first frame, so that a page with no 2D run never fetches it.
   */
  #painter?: Painter;
  #loading?: Promise<void>;
  #choices: string[] = [];

  constructor() {
    super();
    this.addEventListener("pointermove", (event) => this.#drag(event));
    this.addEventListener("keydown", (event) => this.#press(event), { capture: true });
  }

  protected get description(): string {
    const view = this.relief ? "in 3D. Arrow keys turn it." : "from above. Arrow keys read it out.";
    return `The water, ${view}${this.splashes ? " Enter makes a splash." : ""}`;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#painter?.release();
  }

  protected override seen(frame: Frame): Frame {
    return frame;
  }

  protected receive(frame: Frame, isNewRun: boolean): void {
    if (hasFields(frame) || frame.maps || isNewRun) this.#drawn = frame;
    if (isNewRun && this.#mapped && !isSameRun(this.#mapped, frame)) this.#mapped = undefined;
    if (frame.maps) this.#mapped = frame;
    this.#loading ??= import("./field/painter.ts").then(({ Painter }) => {
      this.#painter = new Painter(() => this.repaint(), (error) => {
        this.relief = false;
        this.fail(error);
      });
      this.requestUpdate();
      this.repaint();
    }, (error) => this.fail(error));
  }

  protected override mistakes(): string[] {
    return this.#painter?.mistakes(this.#drawn!, this.show) ?? [];
  }

  protected paint(_: Frame, palette: Palette): void {
    if (!this.#painter) return;
    const { show, relief, cursor } = this;
    const painted = this.#painter.paint(this.canvas!, this.#drawn!, palette, {
      show: show || undefined,
      relief,
      cursor,
      mapped: this.#mapped,
    });
    this.readOut(painted.readings);
    if (painted.choices.join() !== this.#choices.join()) this.requestUpdate();
    this.#choices = painted.choices;
  }

  protected activate(point: Point): void {
    const place = this.#painter?.placeAt(point);
    if (!place || !this.splashes) return;
    const { fields: { h }, setup } = this.#drawn!;
    const depth = h?.[cellAt(setup.grid, place)];
    // High enough to be seen among the waves, and low enough not to break at once.
    const defaultHeight = 2 * this.#painter!.waveHeight || 0.15 * (depth ?? 1);
    if (depth !== 0) {
      this.simulation?.splash(place, Math.min(defaultHeight, 0.5 * (depth ?? Infinity)));
    }
  }

  protected override overlay(): TemplateResult {
    const choose = ({ target }: Event): string => this.show = (target as HTMLSelectElement).value;
    const shown = this.show || this.#choices[0];
    const options = [...new Set([...this.#choices, shown])].map((name) => {
      return html`<option .selected=${live(name === shown)}>${name}</option>`;
    });
    return html`
      <div class="tools" part="tools">
        <select aria-label="Field" @change=${choose}>${options}</select>
        <button aria-pressed=${this.relief} @click=${() => this.relief = !this.relief}>3D</button>
      </div>
    `;
  }

  #turns(event: Event): boolean {
    return this.relief && event.composedPath()[0] === this.canvas;
  }

  #drag(event: PointerEvent): void {
    if (!this.#turns(event) || event.buttons !== 1) return;
    this.canvas!.setPointerCapture(event.pointerId);
    this.#painter?.turn({ x: event.movementX, y: event.movementY });
  }

  #press(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow || !this.#turns(event)) return;
    event.preventDefault();
    event.stopPropagation();
    this.#painter?.turn({ x: KEY_TURN * arrow.x, y: KEY_TURN * arrow.y });
  }
}
