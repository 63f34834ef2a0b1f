/** Operators that add a measure to the diagnostics of each frame. */
import { defer, map, type MonoTypeOperatorFunction } from "rxjs";
import { InputError } from "../core/errors.ts";
import { type Frame, frozen, hasFields } from "../core/frame.ts";
import type { Problem } from "../core/problem.ts";

/**
 * Adds a measure to each frame. Frames that `time.fieldsEvery` has left without fields pass as they
 * are.
 */
export function measured(
  measure: (frame: Frame) => Record<string, number>,
): MonoTypeOperatorFunction<Frame> {
  return map((frame) => {
    if (!hasFields(frame)) return frame;
    return frozen({ ...frame, diagnostics: { ...frame.diagnostics, ...measure(frame) } });
  });
}

/**
 * Compares each frame with the problem's exact solution at the frame's own time, or with any
 * function of time. With e the distance at a point, over the given fields, it adds `errorMax`,
 * `errorL2` = √∫e², and `errorL1` = Σe/Σ|exact|. The fields are by default `eta`, or all.
 */
export function errors(
  reference: Pick<Problem, "exact"> | NonNullable<Problem["exact"]>,
  fields?: readonly string[],
): MonoTypeOperatorFunction<Frame> {
  const exact = typeof reference === "function" ? reference : reference?.exact;
  if (!exact) {
    const problemText =
      "this case has no exact solution. Start it from one wave, or pass a function of t.";
    throw new InputError("errors()", problemText);
  }
  return measured(({ t, fields: found, setup: { grid: { dx, dy = 1 } } }) => {
    const expected = exact(t);
    const names = fields ?? ("eta" in expected ? ["eta"] : Object.keys(expected));
    const missing = names.find((name) =>
      !found[name] || found[name].length !== expected[name]?.length
    );
    if (missing) {
      throw new InputError(
        "errors()",
        `the frame and the solution share no field "${missing}" on one grid.`,
      );
    }
    let [errorMax, squares, sum, size] = [0, 0, 0, 0];
    for (let j = 0; j < expected[names[0]].length; j++) {
      let [gap, value] = [0, 0];
      for (const name of names) {
        gap += (found[name][j] - expected[name][j]) ** 2;
        value += expected[name][j] ** 2;
      }
      errorMax = Math.max(errorMax, Math.sqrt(gap));
      squares += gap;
      sum += Math.sqrt(gap);
      size += Math.sqrt(value);
    }
    return { errorMax, errorL2: Math.sqrt(squares * dx * dy), errorL1: sum && sum / size };
  });
}

/** Adds `massDrift`, `momentumDrift` and `energyDrift`: each less its value in the first frame. */
export function drift(
  names: readonly string[] = ["mass", "momentum", "energy"],
): MonoTypeOperatorFunction<Frame> {
  return (source) =>
    defer(() => {
      let first: Frame["diagnostics"] | undefined;
      return source.pipe(map((frame) => {
        const { diagnostics } = frame;
        first ??= diagnostics;
        const changes = names.filter((name) => name in diagnostics).map((name) => {
          return [`${name}Drift`, diagnostics[name] - first![name]];
        });
        return frozen({
          ...frame,
          diagnostics: { ...diagnostics, ...Object.fromEntries(changes) },
        });
      }));
    });
}
