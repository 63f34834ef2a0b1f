import { type MonoTypeOperatorFunction, tap } from "rxjs";
import type { Stage } from "../core/stage.ts";
import { conservation, type ConserveOptions } from "../numerics/time/conservation.ts";
import { Run } from "./run.ts";

/**
 * Makes each step keep some invariants to round-off, by relaxation and projection. It goes right
 * before `update()`, which then moves time by the relaxed step.
 */
export function conserve(
  invariants: readonly string[],
  options: ConserveOptions = {},
): MonoTypeOperatorFunction<Stage<"ellipticSolve">> {
  if (!Array.isArray(invariants)) {
    throw new TypeError('conserve() takes a list, such as ["energy"].');
  }
  return tap((stage) => {
    if (!stage.settingUp) return;
    Run.of(stage, "ellipticSolve").plan.swap("conservation", conservation(invariants, options));
  });
}
