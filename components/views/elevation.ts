import { type Frame, type Setup, sideChoices } from "../../src/core/frame.ts";
import { least } from "../../src/core/numbers.ts";
import { type Box, Scale } from "./axes.ts";
import { wetness } from "./quantities.ts";

/** Waves get at least this share of the height of a plot, and the depth below them the rest. */
const WAVES_SHARE = 0.55;
/** The height of the row of names above the water, in pixels. */
const LABELS = 16;
/** The margin that the axis leaves above and below the waves, so that it seldom has to change. */
const HEADROOM = 1.3;

/** How high the waves of a maker are likely to grow, before any have been made. */
function expectedHeight(setup: Setup): number {
  const heights = Object.values(sideChoices(setup.case)).map(({ amplitude = 0, jonswap }) => {
    return Number(2.2 * amplitude || jonswap?.height) || 0;
  });
  return Math.max(0, ...heights);
}

/** The range of the surface over a run so far. It only grows. */
export class Elevation {
  low: number;
  high: number;
  readonly #floor: number;

  constructor(setup: Setup) {
    this.#floor = setup.bed ? least(setup.bed) : Infinity;
    this.high = HEADROOM * expectedHeight(setup);
    this.low = -0.7 * this.high;
  }

  include(frame: Frame, wave: Float64Array): void {
    const isWet = wetness(frame);
    for (let j = 0; j < wave.length; j++) {
      if (wave[j] > this.high && isWet(j)) this.high = HEADROOM * wave[j];
      if (wave[j] < this.low && isWet(j)) this.low = HEADROOM * wave[j];
    }
  }

  /**
   * The vertical scale. For small waves on deep water it is broken in two, unless `linear` is set.
   */
  scale({ top: edge, bottom }: Box, linear: boolean): Scale {
    const top = edge + LABELS;
    const depth = Number.isFinite(this.#floor) ? Math.abs(this.#floor) : 1;
    const span = this.high - this.low > 1e-9 * depth ? this.high - this.low : 0.2 * depth;
    const [low, high] = [
      this.low - 0.08 * span,
      Math.max(this.high, this.low + span),
    ];
    const floor = this.#floor < low ? this.#floor - 0.08 * (high - this.#floor) : low;
    if (linear || high - low > 0.2 * (high - floor)) return new Scale([floor, high], [bottom, top]);
    return new Scale([floor, low, high], [bottom, top + WAVES_SHARE * (bottom - top), top]);
  }
}
