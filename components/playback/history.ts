import { type Frame, frozen, hasFields } from "../../src/core/frame.ts";

const MOST_BYTES = 96 * 2 ** 20;
const MOST_FRAMES = 20_000;

function bytesOf({ fields }: Frame): number {
  return Object.values(fields).reduce((sum, field) => sum + field.byteLength, 0);
}

/** At most about `count` of the frames, evenly spread in time, with the first and the last. */
function spread(frames: readonly Frame[], count: number): Frame[] {
  const last = frames[frames.length - 1];
  // With powers of two, each thinning keeps frames that the one before kept, and leaves no holes.
  const gap = 2 ** Math.ceil(Math.log2((last.t - frames[0].t) / count));
  let slot = -1;
  return frames.filter((frame) => {
    const previous = slot;
    slot = Math.floor((frame.t - frames[0].t) / gap);
    return slot !== previous || frame === last;
  });
}

/**
 * The frames of a run so far, in bounded memory. The history always spans the whole run. When it is
 * full it drops the fields of half its frames, and in a very long run half the frames.
 */
export class History {
  frames: Frame[] = [];
  #bytes = 0;

  constructor(readonly mostBytes = MOST_BYTES, readonly mostFrames = MOST_FRAMES) {}

  /**
   * Adds a frame. `shown` is the time on display: later frames have not been seen yet, and keep
   * their fields.
   */
  add(frame: Frame, shown = Infinity): void {
    this.frames.push(frame);
    this.#bytes += bytesOf(frame);
    if (this.frames.length > this.mostFrames) {
      this.replace(spread(this.frames, this.mostFrames / 2));
    }
    if (this.#bytes <= this.mostBytes) return;
    const whole = this.frames.filter(hasFields);
    const kept = new Set(spread(whole, whole.length / 2));
    this.replace(this.frames.map((one) => {
      return kept.has(one) || one.t >= shown || !hasFields(one)
        ? one
        : frozen({ ...one, fields: {} });
    }));
  }

  /** Forgets the frames from a time on. */
  cut(t: number): void {
    this.replace(this.frames.filter((frame) => frame.t < t));
  }

  /** The number of frames at or before a time. */
  countTo(t: number): number {
    return this.frames.findLastIndex((frame) => frame.t <= t) + 1;
  }

  /** The frame nearest to a time, among those with fields if there are any. */
  nearest(t: number): Frame | undefined {
    const whole = this.frames.filter(hasFields);
    return (whole.length > 0 ? whole : this.frames).reduce<Frame | undefined>((best, frame) => {
      return best && Math.abs(best.t - t) <= Math.abs(frame.t - t) ? best : frame;
    }, undefined);
  }

  replace(frames: Frame[]): void {
    this.frames = frames;
    this.#bytes = frames.reduce((sum, frame) => sum + bytesOf(frame), 0);
  }
}
