import type { GriddedCase } from "../../src/cases/schema.ts";
import { messageOf, RunError } from "../../src/core/errors.ts";
import type { Frame } from "../../src/core/frame.ts";
import { Session } from "../playback/session.ts";

/**
 * One case under several schemes, as one stream that goes at the pace of the slowest. Its frames
 * are the first scheme's, with the surface of each of the others as a further field.
 */
export class InStep implements AsyncIterable<Frame> {
  /** What each run has warned of. */
  readonly warnings: Set<string>[];
  readonly #all = new WeakMap<Frame, readonly Frame[]>();

  constructor(readonly given: GriddedCase, readonly schemes: readonly string[]) {
    this.warnings = schemes.map(() => new Set());
  }

  /** The frame of each scheme, at the time of one from this stream. */
  framesAt(frame: Frame): readonly Frame[] {
    return this.#all.get(frame) ?? [];
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Frame> {
    const { given, schemes } = this;
    const { end, every = end / 100 } = given.time;
    const sessions = schemes.map((scheme) => new Session({ data: { ...given, scheme } }));
    const runs = sessions.map((session, n) => {
      // The grid is coarse on purpose.
      return session.frames((text) => /domain\.cells/.test(text) || this.warnings[n].add(text));
    });
    let frames: Frame[] = [];
    /** A scheme with a fixed step passes an output time by a little. */
    const frameAt = async (t: number, n: number): Promise<Frame> => {
      let frame = frames[n];
      while (!frame || frame.t < t - every / 2) {
        const { done, value } = await runs[n].next().catch((error) => {
          throw new RunError(`${schemes[n]}: ${messageOf(error)}`);
        });
        if (done) break;
        frame = value;
      }
      return frame;
    };
    try {
      for (let count = 0; count <= Math.round(end / every); count++) {
        frames = await Promise.all(schemes.map((_, n) => frameAt(count * every, n)));
        const [first, ...others] = frames;
        const surfaces = others.map(({ fields }, n) => [`eta (${schemes[n + 1]})`, fields.eta]);
        const joined = { ...first, fields: { ...first.fields, ...Object.fromEntries(surfaces) } };
        this.#all.set(joined, frames);
        yield joined;
      }
    } finally {
      for (const session of sessions) session.suspend();
    }
  }
}
