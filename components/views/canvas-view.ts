import { css, type CSSResultGroup, html, nothing, type TemplateResult } from "lit";
import { clamp } from "../../src/core/numbers.ts";
import { type Box, MARGIN } from "./axes.ts";
import { View } from "./view.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const ARROWS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** A view that paints its own canvas, with a cursor that the pointer or the arrow keys move. */
export abstract class CanvasView extends View {
  static override styles: CSSResultGroup = [
    View.styles,
    css`
      canvas {
        display: block;
        width: 100%;
        height: 100%;
      }
      output {
        position: absolute;
        right: ${MARGIN.right}px;
        bottom: ${MARGIN.bottom + 4}px;
        max-width: calc(100% - 84px);
        padding: 2px 8px;
        border-radius: 4px 0 0 4px;
        background: var(--_background);
        pointer-events: none;
      }
      output:empty {
        display: none;
      }
    `,
  ];

  /** The place of the cursor in CSS pixels, while it is inside the plot. */
  protected cursor?: Point;
  /** Where the plot was last painted. */
  protected box?: Box;

  /** What the view shows, for a screen reader. */
  protected abstract get description(): string;
  /** A click, or the Enter key, at the cursor. */
  protected abstract activate(point: Point): void;

  protected overlay(): TemplateResult | typeof nothing {
    return nothing;
  }

  protected content(): TemplateResult {
    return html`
      <div class="plot" part="plot">
        <canvas
          role="img"
          tabindex="0"
          aria-label=${this.description}
          @pointermove=${(event: MouseEvent) => this.#point(event)}
          @pointerleave=${() => this.#moveTo(undefined)}
          @blur=${() => this.#moveTo(undefined)}
          @click=${this.#click}
          @keydown=${this.#press}
        ></canvas>
        <output part="readout" aria-live="off"></output>
        ${this.overlay()}
      </div>
    `;
  }

  protected readOut(text: string): void {
    this.renderRoot.querySelector("output")!.textContent = text;
  }

  #moveTo(point?: Point): void {
    this.cursor = point;
    this.repaint();
  }

  #point({ offsetX: x, offsetY: y }: MouseEvent): void {
    const { left = 0, right = 0, top = 0, bottom = 0 } = this.box ?? {};
    this.#moveTo(x >= left && x <= right && y >= top && y <= bottom ? { x, y } : undefined);
  }

  #click(event: MouseEvent): void {
    this.#point(event);
    if (this.cursor) this.activate(this.cursor);
  }

  #press(event: KeyboardEvent): void {
    const { box, simulation } = this;
    const arrow = ARROWS[event.key];
    if (!box || !(arrow || event.key === "Enter" || event.key === " ")) return;
    event.preventDefault();
    const { x, y } = this.cursor ??
      { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
    if (event.key === "Enter") this.activate({ x, y });
    else if (!arrow) simulation?.toggle();
    else {
      const step = event.shiftKey ? 40 : 4;
      this.#moveTo({
        x: clamp(x + step * arrow.x, box.left, box.right),
        y: clamp(y + step * arrow.y, box.top, box.bottom),
      });
      // A screen reader speaks it only while nothing moves, or it would never stop.
      const isStill = !simulation?.playing;
      this.renderRoot.querySelector("output")!.ariaLive = isStill ? "polite" : "off";
    }
  }
}
