import { clamp } from "../../src/core/numbers.ts";
import type { Box, Point } from "./axes.ts";

export const ARROWS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** How far a pointer may miss what it is aimed at, in pixels. */
const REACH = { mouse: 8, finger: 20 };

interface Reactions {
  moved(isByKey: boolean): void;
  /** A click, a tap or the Enter key. */
  pressed?(point: Point): void;
}

/**
 * The place in a plot that is read out. It follows the pointer and the arrow keys, and returns to
 * the last click or tap, since a finger cannot hover. It is the listener of the plot's events.
 */
export class Cursor {
  /** Where the plot was last painted. */
  box?: Box;
  /** How near a gauge or a peak must be to count as pointed at, in pixels. */
  reach = REACH.mouse;
  #moving?: Point;
  #pinned?: Point;
  /** Where the last press began, and whether it has moved too far to be a click. */
  #down?: Point;
  #isDrag = false;

  constructor(readonly reactions: Reactions) {}

  /** The place in CSS pixels, while it is inside the plot. */
  get point(): Point | undefined {
    return [this.#moving, this.#pinned].find((point) => this.#isInside(point));
  }

  handleEvent(event: Event): void {
    if (event instanceof KeyboardEvent) return this.#key(event);
    const { offsetX: x, offsetY: y, pointerType } = event as PointerEvent;
    if (event.type === "pointerdown") {
      this.reach = pointerType === "touch" ? REACH.finger : REACH.mouse;
      this.#down = { x, y };
      this.#isDrag = false;
    } else if (event.type === "pointermove") {
      const { x: x0, y: y0 } = this.#down ?? { x, y };
      this.#isDrag ||= Math.hypot(x - x0, y - y0) > this.reach;
      this.#moving = { x, y };
    } else if (event.type === "click") {
      if (!this.#isDrag) this.#press({ x, y });
    } else this.#moving = undefined;
    this.reactions.moved(false);
  }

  #isInside(point?: Point): boolean {
    const { box } = this;
    return !!box && !!point && point.x >= box.left && point.x <= box.right && point.y >= box.top &&
      point.y <= box.bottom;
  }

  /** A press outside the axes clears the read-out. */
  #press(point: Point): void {
    this.#pinned = point;
    this.#moving = undefined;
    if (this.#isInside(point)) this.reactions.pressed?.(point);
  }

  #key(event: KeyboardEvent): void {
    const { box } = this;
    const arrow = ARROWS[event.key];
    if (event.key === "Escape") this.#moving = this.#pinned = undefined;
    else if (box && (arrow || event.key === "Enter")) {
      event.preventDefault();
      const { x, y } = this.point ??
        { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
      const step = event.shiftKey ? 40 : 4;
      if (!arrow) this.#press({ x, y });
      else {
        this.#moving = {
          x: clamp(x + step * arrow.x, box.left, box.right),
          y: clamp(y + step * arrow.y, box.top, box.bottom),
        };
      }
    } else return;
    this.reactions.moved(true);
  }
}
