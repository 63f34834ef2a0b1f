/** Runs what a widget asks for, with the library's own operators. */
import { type Observable, ReplaySubject } from "rxjs";
import { problem } from "../../src/cases/problem.ts";
import { withValue } from "../../src/cases/set.ts";
import { simulation } from "../../src/cases/simulate.ts";
import { InputError, messageOf, type Warn } from "../../src/core/errors.ts";
import { type Frame, hasFields, type Time, waveOf } from "../../src/core/frame.ts";
import type { Problem } from "../../src/core/problem.ts";
import { asTree, valueAt } from "../../src/core/tree.ts";
import { answer, type RemoteRequest } from "../../src/io/remote.ts";
import { BACKENDS } from "../../src/kernels/backends.ts";
import { presetNamed } from "../../src/presets/presets.ts";
import { readerFor } from "./files.ts";
import { caseOf } from "./given.ts";
import { FRAMES_A_SECOND, playingTime } from "./pace.ts";
import type { Change, PageSetup, Request } from "./request.ts";

type Prepared = Problem & Pick<PageSetup, "ownInterval">;

/**
 * The case with frames close enough together to look smooth, unless its author has set the
 * interval. With it comes the interval that the case states, if that was divided.
 */
function watchable(input: unknown, isPreset: boolean): [input: unknown, ownInterval?: number] {
  const { end = 0, every, step = 0 }: Partial<Time> = asTree(asTree(input).time);
  if (!(end > 0) || (every !== undefined && !isPreset)) return [input];
  const interval = every ?? end / 100;
  const parts = Math.round(interval * FRAMES_A_SECOND * playingTime(end) / end);
  // A fixed step must still divide the interval.
  const fitting = Array.from({ length: parts }, (_, n) => n + 1).findLast((count) => {
    const steps = interval / count / step;
    return step === 0 || Math.abs(steps - Math.round(steps)) < 1e-9 * steps;
  });
  return fitting ? [withValue(input, "time.every", interval / fitting), every] : [input];
}

/** Whether the times of the frames are still those of a preset, which nobody chose for a page. */
function hasPresetTimes({ given, original }: Request, data: unknown, changes: Change[]): boolean {
  const preset = presetNamed("preset" in given ? given.preset : original ?? "");
  if (!preset || changes.some(([path]) => path === "time.every")) return false;
  return "preset" in given || (["every", "fieldsEvery"] as const).every((key) => {
    return valueAt(data, ["time", key]) === preset.case.time[key];
  });
}

async function prepare(request: Request, warn: Warn): Promise<Prepared> {
  const { given, backend } = request;
  const { data, lineOf, changes } = await caseOf(request);
  const isOurs = hasPresetTimes(request, data, changes);
  const whole = isOurs ? withValue(data, "time.fieldsEvery", null) : data;
  const [input, ownInterval] = watchable(whole, isOurs);
  try {
    return { ...await problem(input, { backend, read: readerFor(request), warn }), ownInterval };
  } catch (error) {
    // After a change, the text no longer tells where the mistake is.
    const isLong = "text" in given && given.text.trim().includes("\n") && changes.length === 0;
    const line = isLong && error instanceof InputError && lineOf(error.path);
    throw line ? new InputError(`${given.name}, line ${line}`, messageOf(error)) : error;
  }
}

/** The exact wave travels with each frame, so that the page need not load the models to draw it. */
async function* framesOf(ready: Problem): AsyncGenerator<Frame> {
  for await (const frame of simulation(() => Promise.resolve(ready))) {
    const fields = hasFields(frame) && ready.exact?.(frame.t);
    const exact = fields && waveOf({ ...frame, fields });
    yield exact ? { ...frame, fields: { ...frame.fields, exact } } : frame;
  }
}

/** If the backend that the widget chose for itself cannot start, the default one takes over. */
async function* framesOnBestDevice(ready: Problem, request: Request): AsyncGenerator<Frame> {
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
      ready.warn(`Running on the processor. ${messageOf(error)}`);
    }
  }
  yield* framesOf(ready);
}

/** `stop` emits when the frames are no longer wanted. */
async function* run(
  request: Request,
  warn: Warn,
  stop: Observable<unknown>,
): AsyncGenerator<Frame> {
  const { humps = [], isTrial } = request;
  const ready = await prepare(request, warn);
  if (isTrial) return;
  const humped = humps.length > 0 ? await import("./disturb.ts") : undefined;
  let setup: PageSetup | undefined;
  for await (const frame of framesOnBestDevice(humped?.disturbed(ready, humps) ?? ready, request)) {
    setup ??= { ...frame.setup, ownInterval: ready.ownInterval };
    yield { ...await humped?.withEarlierExtremes(frame, ready, humps, stop) ?? frame, setup };
  }
}

export function compute({ request, port }: RemoteRequest<Request>): void {
  // A generator that is at work on a frame would not notice that it has been stopped.
  const stop = new ReplaySubject<void>(1);
  port.addEventListener("message", ({ data }) => data === "stop" && stop.next());
  answer(port, (warn) => run(request, warn, stop));
}
