import type { Kernel, Layout } from "../core/backend.ts";
import { suggestion } from "../core/text.ts";

/**
 * A function that a kernel calls: of numbers, and perhaps of its fields and of a cell.
 * @internal
 */
export type Helper = (...values: never[]) => number;

/** @internal Lists, as `() => [minmod, THETA]`, the helpers and constants that a function names. */
export type Uses = () => readonly unknown[];

const declared = new WeakMap<object, Uses>();

/**
 * Declares the arithmetic of one cell, which every backend can run.
 *
 * A kernel may hold constants, arithmetic, comparisons, `?:`, `Math` functions, reads of neighbours
 * and calls to helpers of the same kind. It writes its own cell alone, and never reads a neighbour
 * in a field that it writes.
 *
 * The compiler reads the function's text, and cannot see into its closure. So `uses` lists every
 * helper and constant from outside; it is a function so that a minifier renames both alike. A
 * helper that itself uses others is declared in the same way.
 *
 * ```ts
 * import { kernel } from "undular";
 *
 * const square = (x: number) => x * x;
 * const steepness = kernel((i, { eta, steep }, { dx }) => {
 *   steep[i] = square((eta[i + 1] - eta[i - 1]) / (2 * dx));
 * }, () => [square]);
 * ```
 */
export function kernel(cell: Kernel, uses?: Uses): Kernel;
/** Declares a helper of numbers that itself uses others. */
export function kernel(helper: (...values: number[]) => number, uses?: Uses): typeof helper;
/** Declares a helper that takes fields and a cell too. */
export function kernel<Own extends Helper>(helper: Own, uses?: Uses): Own;
export function kernel(code: Kernel | Helper, uses?: Uses): Kernel | Helper {
  if (uses) declared.set(code, uses);
  return code;
}

export function usesOf(code: object): Uses | undefined {
  return declared.get(code);
}

/** The kernel by which to reduce a field as it is, under the name `q`. */
export const identity: Kernel = (i, { q }) => q[i];

/** A kernel is outside the subset that the compiler takes, or does not fit the run's memory. */
export class KernelError extends Error {
  override readonly name = "KernelError";
}

/** A backend cannot be used on this machine, or for a grid so large. */
export class BackendError extends KernelError {}

export function knownField({ names }: Layout, name: string): string {
  if (names.includes(name)) return name;
  throw new KernelError(`The run has no field "${name}". ${suggestion(name, names)}`);
}
