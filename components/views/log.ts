import type { Frame } from "../../src/core/frame.ts";

const MOST_ENTRIES = 8000;

type Entry = Pick<Frame, "t" | "gauges" | "diagnostics">;

/**
 * The gauges and the diagnostics of a run so far. A long run keeps every second entry, and so on.
 */
export class Log {
  entries: Entry[] = [];
  #stride = 1;
  #count = 0;
  #reached = -Infinity;

  add({ t, gauges, diagnostics }: Frame, isNewRun: boolean): void {
    if (isNewRun) {
      this.entries = this.entries.filter((entry) => entry.t < t);
      if (this.entries.length === 0) [this.#stride, this.#count] = [1, 0];
    } else if (t <= this.#reached) return;
    this.#reached = t;
    if (this.#count++ % this.#stride === 0) this.entries.push({ t, gauges, diagnostics });
    if (this.entries.length <= MOST_ENTRIES) return;
    this.entries = this.entries.filter((_, n) => n % 2 === 0);
    this.#stride *= 2;
  }
}
