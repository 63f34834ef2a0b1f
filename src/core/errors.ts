/** @internal The keys that lead to a value in a case, such as `["domain", "cells"]`. */
export type Path = readonly (string | number)[];

/** Something in a case, a file or a command is wrong. Nothing has been computed yet. */
export class InputError extends Error {
  /** For a handler that cannot use `instanceof`. */
  override readonly name = "InputError";
  /** Where in the case the error is; empty when it is elsewhere. */
  readonly path: Path;

  /** `problemText` gives the value that is wrong, and what to do. */
  constructor(place: string | Path, problemText: string) {
    const path = typeof place === "string" ? [] : place;
    super(`${typeof place === "string" ? place : path.join(".") || "the case"}: ${problemText}`);
    this.path = path;
  }
}

/** A run could not go on. The frames that it has already emitted are sound. */
export class RunError extends Error {
  /** For a handler that cannot use `instanceof`. */
  override readonly name = "RunError";
}

/** @internal Receives what a user should know about a case that still runs. */
export type Warn = (message: string) => void;

/** The message of anything that can be thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
