import { concat, defer, type Observable, Subject } from "rxjs";
import type { Frame } from "../../src/core/frame.ts";
import type { PullSource } from "../../src/io/iterate.ts";
import { History } from "./history.ts";
import { playingTime } from "./pace.ts";

/** How far a source is asked to run ahead of the display: in seconds of watching, and in frames. */
const LEAD = { seconds: 0.15, fewest: 2, most: 100 };

/** The longest that the player takes in frames before the page may paint, in milliseconds. */
const SLICE = 20;

/** The seconds that a player waits for a frame before it says so. */
const PATIENCE = 1;

export type Status = "loading" | "running" | "complete" | "failed";

/** All that a player has taken in, to go back to. */
export interface Snapshot extends Pick<Player, "status" | "error" | "shown"> {
  readonly frames: readonly Frame[];
}

/** Takes frames from one source at a time, keeps them, and shows them at a pace. It has no DOM. */
export class Player {
  readonly history = new History();
  /** The frames shown so far, and then each as it is shown. */
  readonly frames: Observable<Frame>;
  /** Emits whenever one of the properties below changes. */
  readonly changes = new Subject<void>();
  /** The status of the source, which may be complete while frames are still to be shown. */
  status: Status = "loading";
  error: unknown;
  shown?: Frame;
  /** Whether frames are shown as soon as they arrive. */
  following = true;
  speed = 1;
  readonly #live = new Subject<Frame>();
  #clock = 0;
  /** A time that was sought before its frame had come. */
  #sought = -Infinity;
  /** The seconds of watching since a frame was shown, in which there was none to show. */
  #waited = 0;
  #isPushed = false;
  #stop = (): void => {};
  #wake = (): void => {};

  constructor() {
    this.frames = defer(() => {
      const past = this.history.frames.slice(0, this.history.countTo(this.shown?.t ?? -Infinity));
      return concat(past, this.#live);
    });
  }

  /** The time of the last frame that has arrived. */
  get reached(): number {
    return this.history.frames.at(-1)?.t ?? -Infinity;
  }

  /** Whether there is nothing more to show. */
  get finished(): boolean {
    const isOver = this.status === "complete" || this.status === "failed";
    return isOver && (this.shown?.t ?? Infinity) >= this.reached;
  }

  /** The time that was sought, while the source runs to it at full speed. */
  get hurryingTo(): number | undefined {
    return this.status === "running" && this.reached < this.#sought ? this.#sought : undefined;
  }

  /** Whether the source has kept the display waiting for long. */
  get waiting(): boolean {
    return this.#waited > PATIENCE && !this.finished;
  }

  /**
   * Takes frames from a new source. They replace the history from the time `from` on, and the
   * first is shown as soon as it comes. With `from` infinite, they continue the history.
   */
  open(source: PullSource<Frame>, from = -Infinity): void {
    this.close();
    this.status = "loading";
    this.error = undefined;
    this.#sought = -Infinity;
    this.#waited = 0;
    this.history.cut(from);
    if (from < Infinity) this.shown = undefined;
    this.#isPushed = !(Symbol.asyncIterator in source);
    if (Symbol.asyncIterator in source) this.#pull(source[Symbol.asyncIterator]());
    else {
      const subscription = source.subscribe({
        next: (frame) => this.#receive(frame),
        error: (error) => this.#settle("failed", error),
        complete: () => this.#settle("complete"),
      });
      this.#stop = () => subscription.unsubscribe();
    }
    this.changes.next();
  }

  /** Closes the source, and keeps its frames. */
  close(): void {
    this.#stop();
    this.#stop = () => {};
  }

  snapshot(): Snapshot {
    const { status, error, shown } = this;
    return { status, error, shown, frames: [...this.history.frames] };
  }

  /** Closes the source, and goes back to a snapshot whose frames differ from the time `from` on. */
  restore({ frames, shown, status, error }: Snapshot, from: number): void {
    this.close();
    this.history.replace([...frames]);
    this.status = status;
    this.error = error;
    for (const frame of frames) if (frame.t >= from) this.#live.next(frame);
    this.#clock = shown!.t;
    this.#show(shown!);
  }

  /** Stops running to a time that was sought. */
  stay(): void {
    this.#sought = -Infinity;
    this.changes.next();
  }

  /** Shows the frames that fall due in so many seconds of watching. */
  advance(seconds: number): void {
    if (!this.shown) return;
    // A source that is behind slows the clock. The lost time is not made up later.
    this.#clock = Math.min(this.#clock + seconds * this.#rate, this.reached);
    const { history } = this;
    const due = history.frames.slice(history.countTo(this.shown.t), history.countTo(this.#clock));
    if (this.shown.t >= this.reached) this.#waited += seconds;
    if (this.waiting) this.changes.next();
    // A listener may seek, or start another run.
    for (let [n, last] = [0, this.shown]; n < due.length && this.shown === last; last = due[n++]) {
      this.#show(due[n]);
    }
  }

  /**
   * Shows the frame nearest to a time. If that frame has not come yet, the player runs to it at
   * full speed.
   */
  seek(t: number): void {
    this.#sought = t;
    const frame = this.history.nearest(t);
    if (!frame) return;
    // Views that accumulate must not miss what is jumped over.
    const { history, shown = frame } = this;
    const passed = history.frames.slice(history.countTo(shown.t), history.countTo(frame.t) - 1);
    for (const one of passed) this.#live.next(one);
    this.#clock = frame.t;
    this.#show(frame);
  }

  /** Simulated seconds for each second of watching. */
  get #rate(): number {
    const end = this.history.frames[0]?.setup.case.time.end ?? 1;
    return this.speed * end / playingTime(end);
  }

  get #hasEnough(): boolean {
    if (!this.shown || this.reached < this.#sought) return false;
    const ahead = this.history.frames.length - this.history.countTo(this.shown.t);
    const isFarEnough = this.reached - this.#clock >= LEAD.seconds * this.#rate;
    return ahead >= LEAD.most || (ahead >= LEAD.fewest && isFarEnough);
  }

  async #pull(frames: AsyncIterator<Frame>): Promise<void> {
    let isOpen = true;
    let sliceEnd = performance.now() + SLICE;
    this.#stop = () => {
      isOpen = false;
      this.#wake();
      frames.return?.().catch(() => {});
    };
    try {
      while (isOpen) {
        const { done, value } = await frames.next();
        if (!isOpen) return;
        if (done) return this.#settle("complete");
        this.#receive(value);
        if (performance.now() > sliceEnd) {
          // A stream that is already in memory would never let the page paint.
          await new Promise((resolve) => setTimeout(resolve));
          sliceEnd = performance.now() + SLICE;
        }
        while (isOpen && this.#hasEnough) {
          await new Promise<void>((resolve) => this.#wake = resolve);
        }
      }
    } catch (error) {
      if (isOpen) this.#settle("failed", error);
    }
  }

  #receive(frame: Frame): void {
    const last = this.history.frames.at(-1);
    if (last && frame.t <= last.t) {
      // A source that was opened again repeats what is here. A page's own may start a new run.
      if (!this.#isPushed || this.status === "loading") return;
      this.history.cut(frame.t);
      this.shown = undefined;
    }
    const isHurried = (this.#isPushed && this.following) || this.reached < this.#sought;
    const isAtEdge = isHurried && this.shown?.t === last?.t;
    this.status = "running";
    this.history.add(frame, this.#isPushed ? Infinity : this.shown?.t);
    if (this.shown && !isAtEdge) return;
    this.#clock = frame.t;
    this.#show(frame);
  }

  #show(frame: Frame): void {
    this.shown = frame;
    this.#waited = 0;
    this.#wake();
    this.#live.next(frame);
    this.changes.next();
  }

  #settle(status: Status, error?: unknown): void {
    this.status = status;
    this.error = error;
    this.changes.next();
  }
}
