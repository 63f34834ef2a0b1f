/** A run that goes on from a frame into which a hump has been dropped. */
import { lastValueFrom, type Observable, takeUntil } from "rxjs";
import { simulation } from "../../src/cases/simulate.ts";
import type { Fields } from "../../src/core/backend.ts";
import { SIDES } from "../../src/core/boundary.ts";
import type { Frame } from "../../src/core/frame.ts";
import { axesOf, cellAt, nearest } from "../../src/core/grid.ts";
import { clamp, greatest, least, mean } from "../../src/core/numbers.ts";
import type { Problem } from "../../src/core/problem.ts";
import type { Hump } from "./request.ts";

type Maps = Frame["maps"];

/** A hump is this many depths wide, unless the domain or the grid asks for more. */
const HUMP_WIDTH = 1.5;
/** A splash adds at most this share of the depth, or with no bed of the range of the first wave. */
const MOST_SPLASH = 0.4;
/** The same share where a stream comes in, since a high wave that reaches an inflow chokes it. */
const MOST_IN_STREAM = 0.05;

/**
 * The shape of a hump, with a height of 1. A splash continues round a periodic end, and keeps clear
 * of an open one, where the first state sets the water outside.
 */
function moundOf(problem: Problem, { at, isSplash }: Hump): (j: number) => number {
  const { grid, depth = 0, boundaries } = problem;
  const { x, y, dx, dy, extent } = grid;
  const resolved = dy ? 4 * Math.max(dx, dy) : 8 * dx;
  const width = Math.max(HUMP_WIDTH * depth, (extent[1] - extent[0]) / 100, resolved);
  const axes = axesOf(grid);
  const centre = axes.map((line, axis) => {
    const given = [at].flat()[axis] ?? line.x[line.x.length >> 1];
    const [before, after] = SIDES.slice(2 * axis).map((side) => {
      return isSplash && boundaries?.[side]?.type === "open" ? 4 * width : -Infinity;
    });
    return clamp(given, line.extent[0] + before, line.extent[1] - after);
  });
  return (j) => {
    const offsets = [x[j % x.length], ...y ? [y[Math.floor(j / x.length)]] : []].map(
      (place, axis) => {
        return isSplash ? nearest(axes[axis], place - centre[axis]) : place - centre[axis];
      },
    );
    return Math.exp(-((Math.hypot(...offsets) / width) ** 2));
  };
}

/**
 * The depths after a splash. It thins out with the water, so that no wall of it stands on a shore,
 * and it does not pile up on earlier splashes.
 */
function splashedWater(problem: Problem, h: Float64Array, hump: Hump): Float64Array {
  const mound = moundOf(problem, hump);
  const isStream = Object.values(problem.boundaries!).some(({ type }) => type === "open");
  const share = isStream ? MOST_IN_STREAM : MOST_SPLASH;
  const deepest = (1 + share) * greatest(problem.initial.h);
  return h.map((depth, j) => {
    const height = Math.min(hump.height, share * depth, Math.max(deepest - depth, 0));
    return depth + height * mound(j);
  });
}

/** The wave of a model with no bed after a splash, which keeps within reach of the time step. */
function splashedWave(
  problem: Problem,
  name: string,
  wave: Float64Array,
  hump: Hump,
): Float64Array {
  const { grid, initial } = problem;
  const [low, high] = [least(initial[name]), greatest(initial[name])];
  const range = high - low || hump.height / MOST_SPLASH;
  const room = Math.max(high + MOST_SPLASH * range - wave[cellAt(grid, hump.at)], 0);
  const height = Math.min(hump.height, MOST_SPLASH * range, room);
  const mound = moundOf(problem, hump);
  const added = wave.map((_, j) => height * mound(j));
  // KP allows only states whose mean along x is the same in every row.
  const columns = grid.x.length;
  const means = grid.y?.map((_, row) => mean(added.subarray(row * columns, (row + 1) * columns)));
  return wave.map((value, j) => value + added[j] - (means?.[Math.floor(j / columns)] ?? 0));
}

function stateAfter(problem: Problem, hump: Hump): Fields {
  const names = Object.keys(problem.initial);
  const state = Object.fromEntries(
    names.map((name) => [name, hump.into.fields[name] ?? problem.initial[name]]),
  );
  const name = names.includes("h") ? "h" : names[0];
  if (hump.isSplash) {
    const raised = name === "h"
      ? splashedWater(problem, state.h, hump)
      : splashedWave(problem, name, state[name], hump);
    return { ...state, [name]: raised };
  }
  const mound = moundOf(problem, hump);
  const raised = state[name].map((value, j) => {
    return name === "h" && value === 0 ? 0 : value + hump.height * mound(j);
  });
  return { ...state, [name]: raised };
}

function endingAt(problem: Problem, end: number): Problem {
  return { ...problem, case: { ...problem.case, time: { ...problem.case.time, end } } };
}

/** The problem that starts at the last of the humps. */
export function disturbed(undisturbed: Problem, humps: readonly Hump[]): Problem {
  const hump = humps.at(-1);
  if (!hump) return undisturbed;
  const { t, step } = hump.into;
  const splashes = humps.filter(({ isSplash }) => isSplash)
    .map(({ into, at }) => ({ t: into.t, at }));
  // No case gives this state, and the setup must not pretend that one does.
  const initial = {
    type: "disturbed",
    ...(splashes.length > 0 && { from: undisturbed.case.initial, splashes }),
  };
  const { bedAt } = undisturbed;
  return endingAt({
    ...undisturbed,
    case: { ...undisturbed.case, initial },
    initial: stateAfter(undisturbed, hump),
    exact: undefined,
    origin: { t, step },
    // A scheme sets up its first state over the bed of t = 0.
    ...(bedAt && { bedAt: (time: number) => bedAt(Math.max(time, t)) }),
  }, hump.end);
}

/** The maps of two spans of time, one after the other, as the maps of both. */
function joined(earlier: Maps, later: Maps): Maps {
  if (!earlier || !later) return earlier ?? later;
  const join = (name: string, first: number, second: number): number => {
    if (name !== "arrival") return Math.max(first, second);
    return Number.isNaN(first) ? second : first;
  };
  return Object.fromEntries(
    Object.entries(later).map(([name, map]) => {
      return [name, map.map((value, j) => join(name, earlier[name][j], value))];
    }),
  );
}

/**
 * The maps up to the last hump. Only the last frame of a run has maps, so the spans before a hump
 * in mid-run are computed again.
 */
async function mapsBefore(
  undisturbed: Problem,
  humps: readonly Hump[],
  stop: Observable<unknown>,
): Promise<Maps> {
  if (!humps.some(({ isSplash }) => isSplash)) return undefined;
  const { into } = humps.at(-1)!;
  if (into.maps) return into.maps;
  const earlier = humps.slice(0, -1);
  const span = endingAt(disturbed(undisturbed, earlier), into.t);
  const run = simulation(() => Promise.resolve({ ...span, warn() {} })).pipe(takeUntil(stop));
  const last = await lastValueFrom(run, { defaultValue: undefined });
  return last && joined(await mapsBefore(undisturbed, earlier, stop), last.maps);
}

/** A frame of a splashed run, with the maps and the run-up of the time before the splash too. */
export async function withEarlierExtremes(
  frame: Frame,
  undisturbed: Problem,
  humps: readonly Hump[],
  stop: Observable<unknown>,
): Promise<Frame> {
  if (!humps.some(({ isSplash }) => isSplash)) return frame;
  const { into } = humps.at(-1)!;
  const runup = Math.max(frame.diagnostics.runup, into.diagnostics.runup);
  const maps = frame.maps
    ? joined(await mapsBefore(undisturbed, humps, stop), frame.maps)
    : frame.t === into.t && into.maps;
  return {
    ...frame,
    ...(!Number.isNaN(runup) && { diagnostics: { ...frame.diagnostics, runup } }),
    ...(maps && { maps }),
  };
}
