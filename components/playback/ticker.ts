import type { ReactiveController, ReactiveControllerHost } from "lit";

/** A longer gap between two paints is a stall, and is not made up for. */
const LONGEST_TICK = 0.1;

/** Calls back at each paint, while its element needs it, is on screen, and is in a visible tab. */
export class Ticker implements ReactiveController {
  readonly #observer = new IntersectionObserver((entries) => {
    this.#isOnScreen = entries[entries.length - 1].isIntersecting;
    this.refresh();
  });
  #isOnScreen = false;
  #request?: number;
  #last?: number;

  constructor(
    readonly host: ReactiveControllerHost & Element,
    readonly isWanted: () => boolean,
    readonly tick: (seconds: number) => void,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.#observer.observe(this.host);
    document.addEventListener("visibilitychange", this.refresh);
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
    document.removeEventListener("visibilitychange", this.refresh);
    this.#isOnScreen = false;
  }

  get #isActive(): boolean {
    return this.#isOnScreen && document.visibilityState !== "hidden" && this.isWanted();
  }

  /** Call this when the element may have begun to need paints. */
  readonly refresh = (): void => {
    if (this.#isActive) this.#request ??= requestAnimationFrame(this.#paint);
    else this.#last = undefined;
  };

  readonly #paint = (now: number): void => {
    const seconds = Math.min((now - (this.#last ?? now)) / 1000, LONGEST_TICK);
    this.#request = undefined;
    this.#last = now;
    if (this.#isActive) this.tick(seconds);
    this.refresh();
  };
}
