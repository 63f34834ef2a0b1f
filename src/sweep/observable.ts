/**
 * The library's function `sweep()`. This file loads anywhere, and imports the rest on first use.
 */
import { Observable } from "rxjs";
import { InputError, RunError, type Warn } from "../core/errors.ts";
import { asTree } from "../core/tree.ts";
import type { SweepResult } from "./outcome.ts";
import type { Sweep } from "./schema.ts";
import type { Keep } from "./task.ts";

/** Where a sweep runs, and what it stores. */
export interface SweepOptions {
  /** A folder for the results, from which a later start goes on. Without it nothing is stored. */
  readonly out?: string;
  /** The formats in which to keep the full output of each run. */
  readonly keep?: readonly Keep[];
  /** How many runs go at once on this machine: by default, one for each core. */
  readonly workers?: number;
  /** The address of a Redis server, whose workers then do the runs. */
  readonly queue?: string;
  /** Runs again those that failed in an earlier start. */
  readonly retry?: boolean;
  /** Receives each warning: `console.warn` by default. */
  readonly warn?: Warn;
}

/**
 * The coordinator's address. It is not a literal, so that no bundle for a browser takes in the
 * threads and the Redis client.
 */
function coordinator(): string {
  const isCheckout = import.meta.url.endsWith(".ts");
  return import.meta.resolve(isCheckout ? "./coordinator.ts" : "../cli/coordinator.js");
}

/**
 * Gives an error the class that callers can test for. In the package, the coordinator is bundled
 * apart, with its own copy of these classes.
 */
function recognisable(error: unknown): unknown {
  const { name } = asTree(error);
  const kind = name === "InputError" ? InputError : name === "RunError" && RunError;
  return kind ? Object.setPrototypeOf(error, kind.prototype) : error;
}

/**
 * Does the runs of a sweep, or of a sweep file, and emits each row once, as it is finished. A run
 * that fails is a row too; a bad case is an `InputError`, before any run. Unsubscribing stops it.
 * It needs Deno.
 */
export function sweep(given: Sweep | string, options: SweepOptions = {}): Observable<SweepResult> {
  return new Observable((subscriber) => {
    const stop = new AbortController();
    const start = async (): Promise<void> => {
      if (!("Deno" in globalThis)) {
        throw new RunError("sweep() needs Deno. Run this script there, or use undular sweep.");
      }
      const { coordinate } = await import(coordinator());
      const onResult = (result: SweepResult): void => subscriber.next(result);
      await coordinate(given, { ...options, signal: stop.signal, onResult });
    };
    start().then(() => subscriber.complete(), (error) => subscriber.error(recognisable(error)));
    return () => stop.abort();
  });
}
