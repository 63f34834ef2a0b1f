import type { Frame } from "../../src/core/frame.ts";

/** The entries that statistics may need: over three hours, at ten a second. */
export const LONG_LOG = 120_000;

type Entry = Pick<Frame, "t" | "gauges" | "diagnostics">;

/**
 * The gauges and the diagnostics of a run so far. A long run keeps every second entry, and so on.
 */
export class Log {
  entries: Entry[] = [];
  /** One frame in so many is kept. */
  stride = 1;
  #count = 0;
  #reached = -Infinity;

  constructor(readonly mostEntries = 8000) {}

  add({ t, gauges, diagnostics }: Frame, isNewRun: boolean): void {
    if (isNewRun) {
      this.entries = this.entries.filter((entry) => entry.t < t);
      if (this.entries.length === 0) [this.stride, this.#count] = [1, 0];
    } else if (t <= this.#reached) return;
    this.#reached = t;
    if (this.#count++ % this.stride === 0) this.entries.push({ t, gauges, diagnostics });
    if (this.entries.length <= this.mostEntries) return;
    this.entries = this.entries.filter((_, n) => n % 2 === 0);
    this.stride *= 2;
  }
}
