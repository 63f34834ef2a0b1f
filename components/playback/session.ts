import type { Backend } from "../../src/core/backend.ts";
import type { Warn } from "../../src/core/errors.ts";
import type { Frame } from "../../src/core/frame.ts";
import { Engine } from "./engine.ts";
import type { Given, Hump } from "./request.ts";

/**
 * One case or address, with the changes that the reader has made to it, and the worker that runs
 * it.
 */
export class Session {
  readonly #changes = new Map<string, unknown>();
  /**
   * The case. For an address, it is known only once the address has been found not to be a stream.
   */
  #given?: Given;
  #base = document.baseURI;
  #engine?: Engine;
  #running?: AbortController;
  hump?: Hump;

  constructor(input: Given | { address: string }, readonly backend: Backend | undefined) {
    if ("address" in input) {
      this.#base = URL.parse(input.address, this.#base)?.href ?? input.address;
    } else this.#given = input;
  }

  get editable(): boolean {
    return this.#given !== undefined;
  }

  change(path: string, value: unknown): void {
    // Changes apply in order, so the latest goes last.
    this.#changes.delete(path);
    this.#changes.set(path, value);
  }

  /** The frames of a new run, which ends the one before. */
  async *frames(warn: Warn): AsyncGenerator<Frame> {
    this.#running?.abort();
    const { signal } = this.#running = new AbortController();
    if (!this.#given) {
      const found = await (await import("./address.ts")).openAddress(this.#base, signal);
      if (Symbol.asyncIterator in found) return yield* found;
      signal.throwIfAborted();
      this.#given = found;
    }
    const { backend, hump } = this;
    const request = {
      given: this.#given,
      base: this.#base,
      changes: [...this.#changes],
      backend,
      hump,
    };
    const frames = (this.#engine ??= new Engine()).run(request, warn);
    // A generator that is waiting for a frame would not notice that it has been cancelled.
    signal.addEventListener("abort", () => frames.return?.());
    yield* frames;
  }

  /** Frees the worker and any connection. `frames` starts them again. */
  suspend(): void {
    this.#running?.abort();
    this.#engine?.stop();
    this.#engine = undefined;
  }
}
