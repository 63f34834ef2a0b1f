/** Runs what a widget asks for, with the library's own operators. */
import { problem } from "../../src/cases/problem.ts";
import { withValue } from "../../src/cases/set.ts";
import { simulation } from "../../src/cases/simulate.ts";
import { messageOf, type Warn } from "../../src/core/errors.ts";
import { type Frame, hasFields, type Time, waveOf } from "../../src/core/frame.ts";
import type { Problem } from "../../src/core/problem.ts";
import { asTree } from "../../src/core/tree.ts";
import { answer, type RemoteRequest } from "../../src/io/remote.ts";
import { BACKENDS } from "../../src/kernels/backends.ts";
import { requirePreset } from "../../src/presets/presets.ts";
import { download } from "./download.ts";
import { FRAMES_A_SECOND, playingTime } from "./pace.ts";
import type { Given, Hump, Request } from "./request.ts";

/** A hump is this many depths wide, unless the domain or the grid asks for more. */
const HUMP_WIDTH = 1.5;

async function caseOf(given: Given): Promise<unknown> {
  if ("data" in given) return given.data;
  if ("text" in given) {
    const { parseCaseText } = await import("../../src/cases/document.ts");
    return parseCaseText(given.text, given.name).data;
  }
  return requirePreset(given.preset).case;
}

/**
 * The case with frames close enough together to look smooth, unless its author has set the
 * interval.
 */
function watchable(input: unknown, isPreset: boolean): unknown {
  const { end = 0, every, step = 0 }: Partial<Time> = asTree(asTree(input).time);
  if (!(end > 0) || (every !== undefined && !isPreset)) return input;
  const interval = every ?? end / 100;
  const parts = Math.round(interval * FRAMES_A_SECOND * playingTime(end) / end);
  // A fixed step must still divide the interval.
  const fitting = Array.from({ length: parts }, (_, n) => n + 1).findLast((count) => {
    const steps = interval / count / step;
    return step === 0 || Math.abs(steps - Math.round(steps)) < 1e-9 * steps;
  });
  return fitting ? withValue(input, "time.every", interval / fitting) : input;
}

function disturbed(undisturbed: Problem, { into, at, height, end }: Hump): Problem {
  const { grid, depth = 0 } = undisturbed;
  const { x, y, dx, dy } = grid;
  const [x0, y0 = y?.[y.length >> 1] ?? 0] = [at].flat();
  const resolved = dy ? 4 * Math.max(dx, dy) : 8 * dx;
  const width = Math.max(HUMP_WIDTH * depth, (grid.extent[1] - grid.extent[0]) / 100, resolved);
  const mound = (j: number): number => {
    const distance = Math.hypot(x[j % x.length] - x0, y ? y[Math.floor(j / x.length)] - y0 : 0);
    return height * Math.exp(-((distance / width) ** 2));
  };
  const names = Object.keys(undisturbed.initial);
  const initial = Object.fromEntries(
    names.map((name) => [name, into.fields[name] ?? undisturbed.initial[name]]),
  );
  const raised = names.includes("h") ? "h" : names[0];
  initial[raised] = initial[raised].map((value, j) =>
    raised === "h" && value === 0 ? 0 : value + mound(j)
  );
  // No case gives this state, and the setup must not pretend that one does.
  const full = {
    ...undisturbed.case,
    initial: { type: "disturbed" },
    time: { ...undisturbed.case.time, end },
  };
  return {
    ...undisturbed,
    case: full,
    initial,
    exact: undefined,
    origin: { t: into.t, step: into.step },
  };
}

async function prepare(
  { given, base, changes, backend, hump }: Request,
  warn: Warn,
): Promise<Problem> {
  const changed = changes.reduce(
    (tree, [path, value]) => withValue(tree, path, value),
    await caseOf(given),
  );
  const isOurs = "preset" in given && !changes.some(([path]) => path === "time.every");
  const read = async (file: string): Promise<{ path: string; bytes: Uint8Array }> => {
    const path = new URL(file, base).href;
    return { path, bytes: new Uint8Array(await (await download(path)).arrayBuffer()) };
  };
  const whole = isOurs ? withValue(changed, "time.fieldsEvery", null) : changed;
  const undisturbed = await problem(watchable(whole, isOurs), { backend, read, warn });
  return hump ? disturbed(undisturbed, hump) : undisturbed;
}

/** The exact wave travels with each frame, so that the page need not load the models to draw it. */
async function* framesOf(ready: Problem): AsyncGenerator<Frame> {
  for await (const frame of simulation(() => Promise.resolve(ready))) {
    const fields = hasFields(frame) && ready.exact?.(frame.t);
    const exact = fields && waveOf({ ...frame, fields });
    yield exact ? { ...frame, fields: { ...frame.fields, exact } } : frame;
  }
}

/**
 * Runs a request. If the backend that the widget chose for itself cannot start, the default one
 * takes over.
 */
async function* run(request: Request, warn: Warn): AsyncGenerator<Frame> {
  const ready = await prepare(request, warn);
  const mayChoose = !request.backend && ready.grid.y;
  if (mayChoose && await (await import("./hardware.ts")).suitsGpu(ready)) {
    let hasStarted = false;
    try {
      for await (const frame of framesOf({ ...ready, devices: [BACKENDS.gpu] })) {
        hasStarted = true;
        yield frame;
      }
      return;
    } catch (error) {
      if (hasStarted) throw error;
      warn(`Running on the processor. ${messageOf(error)}`);
    }
  }
  yield* framesOf(ready);
}

export function compute({ request, port }: RemoteRequest<Request>): void {
  answer(port, (warn) => run(request, warn));
}
