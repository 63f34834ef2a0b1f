import { BehaviorSubject, combineLatest, map, type Observable } from "rxjs";

/**
 * Pauses a run, or holds it back for a slow consumer. The clock and the consumer share it, and the
 * clock stops between two steps while it is paused or held.
 */
export class Control {
  readonly #holds = new BehaviorSubject(0);
  #unpause?: () => void;
  /** Whether the clock may go on: now, and at each change. */
  readonly free: Observable<boolean>;

  /** A control with a parent also stops when the parent does. */
  constructor(parent?: Control) {
    const free = this.#holds.pipe(map((holds) => holds === 0));
    this.free = parent ? combineLatest([free, parent.free], (a, b) => a && b) : free;
  }

  /** Whether `pause()` is in force. */
  get paused(): boolean {
    return this.#unpause !== undefined;
  }

  /** Stops the clock until `resume()`. */
  pause(): void {
    this.#unpause ??= this.hold();
  }

  /** Ends a pause. Holds stay in force. */
  resume(): void {
    this.#unpause?.();
    this.#unpause = undefined;
  }

  /** Stops the clock until the returned function is called. Holds add up. */
  hold(): () => void {
    let held = true;
    this.#holds.next(this.#holds.value + 1);
    return () => {
      if (!held) return;
      held = false;
      this.#holds.next(this.#holds.value - 1);
    };
  }
}
