/** Finds the crests of each frame, and follows them from frame to frame. */
import { filter, map, type OperatorFunction, pipe, scan } from "rxjs";
import { type Frame, hasFields } from "../core/frame.ts";
import { nearest } from "../core/grid.ts";
import { greatest, wrapped } from "../core/numbers.ts";
import { profileOf } from "./spectrum.ts";

/** A top of the wave in one frame. */
export interface Crest {
  /** A number that stays the same for as long as the crest is followed. */
  readonly id: number;
  /** The place of the crest. */
  readonly x: number;
  /** The value of the wave there. */
  readonly height: number;
  /** How far it has moved since it was first seen, counting its passes round a periodic domain. */
  readonly travel: number;
  /**
   * The least-squares slope of its place against time, so far. It is NaN in the crest's first
   * frame.
   */
  readonly speed: number;
}

/** Which crests are followed, and how. */
export interface CrestOptions {
  /** The least height of a crest: by default a tenth of the frame's highest. */
  readonly above?: number;
  /**
   * How far a crest may be from where its speed would take it: by default a tenth of the domain.
   */
  readonly reach?: number;
}

/** A crest with the running means and co-moments of its time and travel. */
interface Track extends Crest {
  readonly fit: Readonly<Record<"count" | "t" | "x" | "tt" | "tx", number>>;
}

/**
 * The peaks of a frame, the highest first. Each is the top of the parabola through three points.
 */
function peaksOf(frame: Frame, above?: number): Pick<Crest, "x" | "height">[] {
  const u = profileOf(frame, "crests()");
  const { fields: { h }, setup: { grid: { x, dx, periodic, extent: [from, to] } } } = frame;
  const floor = above ?? greatest(u.filter((_, j) => !h || h[j] > 0)) / 10;
  return [...u].flatMap((b, j) => {
    const [a, c] = periodic ? [u.at(j - 1)!, u[(j + 1) % u.length]] : [u[j - 1], u[j + 1]];
    if (!(b > a && b >= c && b > floor) || h?.[j] === 0) return [];
    const shift = (a - c) / (2 * (a - 2 * b + c));
    return {
      x: from + wrapped(x[j] + shift * dx - from, to - from),
      height: b - (a - c) * shift / 4,
    };
  }).sort((a, b) => b.height - a.height);
}

/** Adds a point to the fit, as Welford does to a variance. */
function fitted({ count, t, x, tt, tx }: Track["fit"], time: number, travel: number): Track["fit"] {
  const [dt, dx, share] = [time - t, travel - x, 1 / (count + 1)];
  return {
    count: count + 1,
    t: t + share * dt,
    x: x + share * dx,
    tt: tt + (1 - share) * dt * dt,
    tx: tx + (1 - share) * dt * dx,
  };
}

/**
 * Turns each frame into its crests, the highest first. Each crest continues the nearest one of the
 * frame before.
 */
export function crests(
  { above, reach }: CrestOptions = {},
): OperatorFunction<Frame, { t: number; crests: Crest[] }> {
  const follow = (
    last: { t: number; tracks: Track[]; seen: number },
    frame: Frame,
  ): typeof last => {
    const { t, setup: { grid } } = frame;
    const free = new Set(last.tracks);
    let { seen } = last;
    const tracks = peaksOf(frame, above).map((peak): Track => {
      const expected = (track: Track): number => (track.speed || 0) * (t - last.t);
      const miss = (track: Track): number => nearest(grid, peak.x - track.x - expected(track));
      const [old] = [...free]
        .filter((track) => Math.abs(miss(track)) <= (reach ?? grid.x.length * grid.dx / 10))
        .sort((a, b) => Math.abs(miss(a)) - Math.abs(miss(b)));
      free.delete(old);
      const travel = old ? old.travel + expected(old) + miss(old) : 0;
      const fit = fitted(old?.fit ?? { count: 0, t: 0, x: 0, tt: 0, tx: 0 }, t, travel);
      return { ...peak, id: old?.id ?? seen++, travel, speed: fit.tx / fit.tt, fit };
    });
    return { t, tracks, seen };
  };
  return pipe(
    filter(hasFields),
    scan(follow, { t: 0, tracks: [], seen: 0 }),
    map(({ t, tracks }) => ({ t, crests: tracks.map(({ fit: _, ...crest }) => crest) })),
  );
}
