import { css, type CSSResultGroup, html, nothing, render, type TemplateResult } from "lit";
import type { Subscription } from "rxjs";
import { MARGIN, type Point } from "./axes.ts";
import { Cursor } from "./cursor.ts";
import { View } from "./view.ts";

/** A view that paints its own canvas, with a cursor that the pointer or the arrow keys move. */
export abstract class CanvasView extends View {
  static override styles: CSSResultGroup = [
    View.styles,
    css`
      canvas {
        display: block;
        width: 100%;
        height: 100%;
        cursor: crosshair;
      }
      canvas.splash {
        cursor: cell;
      }
      output {
        position: absolute;
        z-index: 1;
        right: ${MARGIN.right}px;
        bottom: ${MARGIN.bottom + 4}px;
        max-width: calc(100% - 84px);
        padding: 2px 8px;
        border-radius: 4px 0 0 4px;
        background: var(--_background);
        pointer-events: none;
      }
      output.above {
        top: ${MARGIN.top + 4}px;
        bottom: auto;
      }
      span {
        white-space: nowrap;
      }
      output:empty {
        display: none;
      }
    `,
  ];

  protected readonly cursor: Cursor = new Cursor({
    moved: (isByKey) => {
      // A screen reader speaks it only while nothing moves, or it would never stop.
      const isSpoken = isByKey && !this.simulation?.playing;
      this.renderRoot.querySelector("output")!.ariaLive = isSpoken ? "polite" : "off";
      this.repaint();
    },
    pressed: (point) => this.activate(point),
  });
  #tools?: Subscription;

  /** What the view shows, for a screen reader. */
  protected abstract get description(): string;
  /** What a click, a tap or the Enter key does at the cursor, besides reading it out. */
  protected abstract activate(point: Point): void;

  /** Whether a click disturbs the water. */
  protected get splashes(): boolean {
    const { tool, editable = false } = this.simulation ?? {};
    return tool === "splash" && editable;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
    this.#tools = this.simulation?.player.changes.subscribe(() => {
      if (this.splashes !== this.canvas?.classList.contains("splash")) this.requestUpdate();
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#tools?.unsubscribe();
  }

  protected overlay(): TemplateResult | typeof nothing {
    return nothing;
  }

  protected content(): TemplateResult {
    const { cursor } = this;
    return html`
      <div class="plot" part="plot">
        <canvas
          class=${this.splashes ? "splash" : ""}
          role="img"
          tabindex="0"
          aria-label=${this.description}
          @pointerdown=${cursor}
          @pointermove=${cursor}
          @pointerleave=${cursor}
          @blur=${cursor}
          @click=${cursor}
          @keydown=${this.#press}
        ></canvas>
        <output part="readout" aria-live="off"></output>
        ${this.overlay()}
      </div>
    `;
  }

  /** Shows the values at the cursor, in the half of the plot that the cursor is not in. */
  protected readOut(parts: readonly string[] = []): void {
    const output = this.renderRoot.querySelector("output")!;
    render(parts.map((part, n) => html`${n > 0 ? ", " : nothing}<span>${part}</span>`), output);
    output.className = (this.cursor.point?.y ?? 0) > this.canvas!.clientHeight / 2 ? "above" : "";
  }

  #press(event: KeyboardEvent): void {
    if (event.key !== " ") return this.cursor.handleEvent(event);
    event.preventDefault();
    this.simulation?.toggle();
  }
}
