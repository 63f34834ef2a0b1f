import { InputError, type Warn } from "../../src/core/errors.ts";
import type { Frame } from "../../src/core/frame.ts";
import { Engine } from "./engine.ts";
import type { Additions, Change, Given, Hump, Request } from "./request.ts";

/**
 * One case or address, with the changes that the reader has made to it, and the worker that runs
 * it.
 */
export class Session {
  #changes: readonly Change[] = [];
  /**
   * The case. For an address, it is known only once the address has been found not to be a stream.
   */
  #given?: Given;
  #base = document.baseURI;
  #engine?: Engine;
  #running?: AbortController;

  constructor(input: Given | { address: string }, readonly additions: Additions = {}) {
    if ("address" in input) {
      this.#base = URL.parse(input.address, this.#base)?.href ?? input.address;
    } else this.#given = input;
  }

  /** What is asked of the worker. A stream has no request. */
  get request(): Request | undefined {
    const given = this.#given;
    return given && { ...this.additions, given, base: this.#base, changes: this.#changes };
  }

  /** The reader's changes, but for any to one path. */
  changesBeside(path: string): Change[] {
    return this.#changes.filter(([other]) => other !== path);
  }

  change(path: string, value: unknown): void {
    // Changes apply in order, so the latest goes last.
    this.#changes = [...this.changesBeside(path), [path, value]];
  }

  /** Why the case would be refused, or a preset would fail, after a change. The run goes on meanwhile. */
  async refusal(path: string, value: unknown): Promise<string | undefined> {
    const { request } = this;
    if (!request) return undefined;
    const changes: Change[] = [...this.changesBeside(path), [path, value]];
    try {
      await this.#engine?.run({ ...request, changes, isTrial: true }, () => {}).next();
    } catch (error) {
      if (error instanceof InputError) return error.message;
    }
    if (!("preset" in request.given)) return undefined;
    const { knownFailure } = await import("../../src/presets/failures.ts");
    return knownFailure(request.given.preset, path, value);
  }

  /** The frames of a new run, which ends the one before. */
  async *frames(warn: Warn, humps: readonly Hump[] = []): AsyncGenerator<Frame> {
    this.#running?.abort();
    const { signal } = this.#running = new AbortController();
    if (!this.#given) {
      const found = await (await import("./address.ts")).openAddress(this.#base, signal, warn);
      if (Symbol.asyncIterator in found) {
        if (this.additions.authored) warn("changes: src is a stream, which cannot be changed.");
        return yield* found;
      }
      signal.throwIfAborted();
      this.#given = found;
    }
    const frames = (this.#engine ??= new Engine()).run({ ...this.request!, humps }, warn);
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
