import { BehaviorSubject, firstValueFrom, Observable, skip, type Subscriber } from "rxjs";
import type { Control } from "../core/control.ts";
import { RunError } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";
import { PHASES, type Stage, type State } from "../core/stage.ts";
import { Run } from "./run.ts";

/** The longest that the clock works, in milliseconds, before the event loop has its turn. */
const SLICE = 10;

/** How a run is paused, resumed and watched. */
export interface ClockOptions {
  /** Pauses the run, and lets a consumer that is behind hold it. */
  readonly control?: Control;
  /** A record from `stage.checkpoint()` to go on from. Frames up to its time are not repeated. */
  readonly from?: State;
  /**
   * Called between steps, once every frame so far has been taken: the moment for a checkpoint. The
   * clock waits for what it returns.
   */
  readonly between?: (stage: Stage) => Promise<void> | undefined;
  /** Called with the run's time after each slice of work. */
  readonly progress?: (t: number) => void;
}

/** Resolves once waiting events have been served. A timer would sleep for a millisecond or more. */
function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
  return new Promise((resolve) => {
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

function send(run: Run, subscriber: Subscriber<Stage<"stages">>): void {
  subscriber.next(run as Stage<"stages">);
  if (run.after === "update" || subscriber.closed) return;
  throw new RunError(
    `A stage never reached update(): it got no further than ${run.after}(). The pipe needs ` +
      `${PHASES.slice(1).join(", ")}, and an operator between them must pass on every stage ` +
      "at once, with no filter and no delay.",
  );
}

async function drive(
  run: Run,
  subscriber: Subscriber<Stage<"stages">>,
  { control, progress, between }: ClockOptions,
): Promise<void> {
  const free = new BehaviorSubject(true);
  subscriber.add(control?.free.subscribe(free));
  subscriber.add(() => free.next(true));
  let sliceEnd = performance.now() + SLICE;
  let isOpen = false;

  while (!subscriber.closed && !run.finished) {
    if (!free.value) {
      await firstValueFrom(free.pipe(skip(1)));
    } else if (performance.now() > sliceEnd) {
      progress?.(run.start);
      await nextTurn();
      sliceEnd = performance.now() + SLICE;
    } else {
      const pause = run.accepted ? between?.(run) : undefined;
      if (pause) await pause;
      do {
        if (isOpen) run.begin();
        send(run, subscriber);
      } while (run.midStep && !subscriber.closed);
      isOpen = true;
      if (run.pending) await run.pending;
      run.pending = undefined;
    }
  }
}

/**
 * The clock of a run. It emits a set-up pass, and then one `Stage` for each Runge-Kutta stage until
 * the end time.
 *
 * The Observable is cold: each subscription has its own memory. It works in slices, so it never
 * starves the event loop, and it stops on unsubscribe.
 */
export function stages(problem: Problem, options: ClockOptions = {}): Observable<Stage<"stages">> {
  if (!problem?.devices) throw new TypeError("stages() takes the result of `await problem(case)`.");
  const work = async (subscriber: Subscriber<Stage<"stages">>): Promise<void> => {
    const devices = await Promise.all(problem.devices.map((start) => start()));
    try {
      await drive(new Run(problem, devices, options.from), subscriber, options);
    } finally {
      await Promise.all(devices.map((device) => device.stop?.()));
    }
  };
  return new Observable((subscriber) => {
    work(subscriber).then(() => subscriber.complete(), (error) => subscriber.error(error));
  });
}
