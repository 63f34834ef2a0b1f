import { css, html, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { type Frame, hasFields } from "../../src/core/frame.ts";
import { cellAt } from "../../src/core/grid.ts";
import type { Palette } from "../theme.ts";
import { MARGIN } from "./axes.ts";
import { ARROWS, CanvasView, type Point } from "./canvas-view.ts";
import type { Painter } from "./field/painter.ts";

/** A press that moves by fewer pixels is a click. */
const SLIP = 4;
/** An arrow key turns the relief as far as a drag of this many pixels. */
const KEY_TURN = 16;

/** A 2D field: as a shaded map, or as a lit surface that can be turned. */
export class UndularField extends CanvasView {
  static override styles = [
    CanvasView.styles,
    css`
      .plot {
        height: var(--undular-height, min(460px, 90vw));
      }
      :host([relief]) canvas {
        cursor: grab;
        touch-action: none;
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
  /**
   * The painter, which loads with the first frame, so that a page with no 2D run never fetches it.
   */
  #painter?: Painter;
  #loading?: Promise<void>;
  #choices: string[] = [];
  #dragged = 0;

  constructor() {
    super();
    this.addEventListener("pointerdown", () => this.#dragged = 0);
    this.addEventListener("pointermove", (event) => this.#drag(event));
    this.addEventListener("keydown", (event) => this.#press(event), { capture: true });
  }

  protected get description(): string {
    const view = this.relief ? "in 3D. Arrow keys turn it." : "from above. Arrow keys read it out.";
    return `The water, ${view}${this.simulation?.editable ? " Enter makes a splash." : ""}`;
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
    this.#loading ??= import("./field/painter.ts").then(({ Painter }) => {
      this.#painter = new Painter(() => this.repaint(), (error) => {
        this.relief = false;
        this.fail(error);
      });
      this.repaint();
    }, (error) => this.fail(error));
  }

  protected paint(_: Frame, palette: Palette): void {
    if (!this.#painter) return;
    const { show, relief, cursor } = this;
    const painted = this.#painter.paint(this.canvas!, this.#drawn!, palette, {
      show,
      relief,
      cursor,
    });
    this.box = painted.box;
    this.readOut(painted.reading);
    if (painted.choices.join() !== this.#choices.join()) this.requestUpdate();
    this.#choices = painted.choices;
  }

  protected activate(point: Point): void {
    const place = this.#painter?.placeAt(point);
    const isDrag = this.#dragged > SLIP;
    this.#dragged = 0;
    if (!place || isDrag) return;
    const { fields: { h }, setup } = this.#drawn!;
    const depth = h?.[cellAt(setup.grid, place)];
    // High enough to be seen among the waves, and low enough not to break at once.
    const defaultHeight = 2 * this.#painter!.waveHeight || 0.15 * (depth ?? 1);
    if (depth !== 0) {
      this.simulation?.drop(place, Math.min(defaultHeight, 0.5 * (depth ?? Infinity)));
    }
  }

  protected override overlay(): TemplateResult {
    const choose = ({ target }: Event): string => this.show = (target as HTMLSelectElement).value;
    const shown = this.show ?? this.#choices[0];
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
    this.#dragged += Math.hypot(event.movementX, event.movementY);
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
