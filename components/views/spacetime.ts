import { css } from "lit";
import type { Frame } from "../../src/core/frame.ts";
import type { Palette } from "../theme.ts";
import type { Point } from "./axes.ts";
import { CanvasView } from "./canvas-view.ts";
import type { Diagram } from "./diagram.ts";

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

  #diagram?: Diagram;
  /** The frames that came before the code of the diagram. */
  #waiting: [Frame, boolean][] = [];
  readonly #load = this.onDemand(async () => {
    const diagram = this.#diagram = new (await import("./diagram.ts")).Diagram();
    for (const [frame, isNewRun] of this.#waiting.splice(0)) diagram.add(frame, isNewRun);
    return diagram;
  });

  protected readonly description =
    "The surface over distance and time. Arrow keys read it out. Enter goes to that time.";

  protected override get splashes(): boolean {
    return false;
  }

  protected receive(frame: Frame, isNewRun: boolean): void {
    this.#load();
    if (this.#diagram) this.#diagram.add(frame, isNewRun);
    else if (!this.fault) this.#waiting.push([frame, isNewRun]);
  }

  protected paint(frame: Frame, palette: Palette): void {
    this.readOut(this.#diagram?.paint(this.canvas!, frame, palette, this.cursor));
  }

  protected activate({ y }: Point): void {
    this.simulation?.seek(this.#diagram!.timeAt(y));
  }
}
