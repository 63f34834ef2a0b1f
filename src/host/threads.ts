/** A pool of threads that are reused, since starting one costs as much as dozens of small runs. */
import { InputError } from "../core/errors.ts";
import { quoted } from "../core/text.ts";

const MOST_WORKERS = 1024;

export const WORKERS = { value: "COUNT", about: "The runs at once: by default, one a core." };

/** How many runs go at once: by default, one for each core. */
export function workersOf(given = navigator.hardwareConcurrency): number {
  if (Number.isInteger(given) && given >= 1 && given <= MOST_WORKERS) return given;
  const hint = `Give a whole number from 1 to ${MOST_WORKERS}.`;
  throw new InputError("workers", `${quoted(given)} is not a number of workers. ${hint}`);
}

/**
 * The pool grows to the greatest number of requests that it has had at once. A thread answers each
 * request with one message.
 */
export class Threads<Order, Answer> implements Disposable {
  readonly #all = new Set<Worker>();
  readonly #idle: Worker[] = [];
  readonly #script: URL;
  #isClosed = false;

  /** `script` is the address of the source file. In the package, its bundle lies in its place. */
  constructor(script: URL, readonly lost: (reason: string, order: Order) => Answer) {
    const isCheckout = import.meta.url.endsWith(".ts");
    this.#script = isCheckout ? script : new URL(script.href.replace(/\.ts$/, ".js"));
  }

  async ask(order: Order): Promise<Answer> {
    if (this.#isClosed) throw new Error("The threads have been ended.");
    const thread = this.#idle.pop() ?? new Worker(this.#script, { type: "module" });
    this.#all.add(thread);
    return await new Promise((resolve) => {
      thread.onmessage = ({ data }: MessageEvent<Answer>) => {
        this.#idle.push(thread);
        resolve(data);
      };
      thread.onerror = (event) => {
        event.preventDefault();
        thread.terminate();
        resolve(this.lost(`Its thread ended: ${event.message}`, order));
      };
      thread.postMessage(order);
    });
  }

  [Symbol.dispose](): void {
    this.#isClosed = true;
    for (const thread of this.#all) thread.terminate();
  }
}
