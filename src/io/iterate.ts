/** Bridges from a stream that pushes to consumers that pull, with the back-pressure RxJS lacks. */
import { type Observable, takeWhile } from "rxjs";
import type { Control } from "../core/control.ts";
import { RunError } from "../core/errors.ts";

/** @internal A run from `simulate()`, or any other Observable or async iterable. */
export type PullSource<T> = Observable<T> | AsyncIterable<T>;

/** What happens while a consumer is behind. */
export interface PullOptions {
  /** The control that was given to the run. The clock is held while the consumer is behind. */
  readonly control?: Control;
  /** How many values may wait before that is an error: 1000 by default. */
  readonly limit?: number;
}

function tooFarBehind(limit: number): RunError {
  return new RunError(
    `The consumer is more than ${limit} values behind. Give one Control to both the run and ` +
      "the consumer, so that the run waits, or raise the limit.",
  );
}

/**
 * The values of an Observable, for `for await`. Leaving the loop unsubscribes. An error is thrown
 * once the values before it have been taken.
 */
export function iterate<T>(source: PullSource<T>, options: PullOptions = {}): AsyncIterable<T> {
  if (Symbol.asyncIterator in source) return source;
  return { [Symbol.asyncIterator]: () => pull(source, options) };
}

function pull<T>(source: Observable<T>, { control, limit = 1000 }: PullOptions): AsyncIterator<T> {
  const waiting: T[] = [];
  let ending: { error: unknown } | "complete" | undefined;
  let release: (() => void) | undefined;
  let wake = (): void => {};
  const end = (how: NonNullable<typeof ending>): void => {
    ending ??= how;
    wake();
  };

  async function* values(): AsyncGenerator<T> {
    const subscription = source.pipe(takeWhile(() => !ending)).subscribe({
      next(value) {
        if (waiting.length >= limit) return end({ error: tooFarBehind(limit) });
        waiting.push(value);
        release ??= control?.hold();
        wake();
      },
      error: (error) => end({ error }),
      complete: () => end("complete"),
    });
    try {
      while (waiting.length > 0 || !ending) {
        if (waiting.length > 0) {
          yield waiting.shift()!;
          continue;
        }
        const arrival = new Promise<void>((resolve) => wake = resolve);
        release?.();
        release = undefined;
        await arrival;
      }
      if (ending !== "complete") throw ending.error;
    } finally {
      subscription.unsubscribe();
      release?.();
    }
  }

  const generator = values();
  return {
    next: () => generator.next(),
    return() {
      // A generator would first wait for its next value, and a paused run has none.
      end("complete");
      return generator.return(undefined);
    },
  };
}

/**
 * The values of an Observable as a `ReadableStream`, which starts when it is read and stops when it
 * is cancelled.
 */
export function readable<T>(source: PullSource<T>, options?: PullOptions): ReadableStream<T> {
  const iterator = iterate(source, options)[Symbol.asyncIterator]();
  return new ReadableStream<T>({
    async pull(controller) {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel() {
      await iterator.return?.();
    },
  }, { highWaterMark: 0 });
}
