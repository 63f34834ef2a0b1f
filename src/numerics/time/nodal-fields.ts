/**
 * Lets an operator in the pipe see a system's state as fields on the nodes, and turns what it adds
 * to them after `flux()` into a forcing. A pipe that never asks has no extra cost.
 */
import type { Memory } from "../../core/backend.ts";
import { RunError } from "../../core/errors.ts";
import { add, combine, largest, type Vector } from "../vectors.ts";
import type { System } from "./system.ts";

export interface NodalFields {
  show(y: Vector): void;
  /** Adds any change of the fields, over Δt, to a slope. With no slope, a change is an error. */
  collect(slope?: Vector, dt?: number): void;
}

export function nodalFields(system: System, memory: Memory, names: readonly string[]): NodalFields {
  const fields = Object.fromEntries(names.map((name) => [name, memory.values(name)]));
  const shown = Object.fromEntries(names.map((name) => [name, fields[name].slice()]));
  const forcing = new Float64Array(system.size);
  let isShown = false;
  return {
    show(y) {
      if (isShown) return;
      isShown = true;
      system.decode(shown, y);
      for (const name of names) fields[name].set(shown[name]);
    },
    collect(slope, dt = 1) {
      if (!isShown) return;
      isShown = false;
      let change = 0;
      for (const name of names) {
        combine(shown[name], 1, fields[name], -1, shown[name]);
        change += largest(shown[name]);
      }
      if (change === 0) return;
      if (!slope) {
        throw new RunError(
          "An operator has changed the fields where this run cannot take it. Put a forcing right " +
            "after flux(), with an integrator that is not a splitting and has no higher " +
            "derivatives; with dissipative relaxation, a Runge-Kutta method.",
        );
      }
      system.encode(forcing, shown);
      add(slope, 1 / dt, forcing);
    },
  };
}
