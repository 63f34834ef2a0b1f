/** The method of lines: a system, an integrator and a choice of invariants make a scheme. */
import type * as z from "zod";
import type { Conditions } from "../../core/conditions.ts";
import {
  type Choices,
  type Method,
  method,
  type Options,
  type SystemCapability,
} from "../../core/equation.ts";
import { InputError } from "../../core/errors.ts";
import type { Scheme } from "../../core/scheme.ts";
import type { Integrator } from "../integrators.ts";
import { fromShuOsher } from "./explicit.ts";
import { type Roles, rolesOf } from "./relaxation.ts";
import { frequency, type Pieces, solver } from "./solver.ts";
import type { TimeIntegrator } from "./stepper.ts";
import type { System } from "./system.ts";

/** The frequency that the integrator's limit of stability refers to, or 0 if theory gives none. */
function limitingFrequency(system: System, { explicit, needs }: TimeIntegrator): number {
  if (needs?.includes("flow")) return system.steepening?.() ?? 0;
  if (system.stiffness === 0) return system.rate();
  return explicit ? system.stiffness : 0;
}

/** Refuses pieces that do not go together, and says how the invariants are to be kept. */
function checkedPieces(
  system: System,
  features: readonly SystemCapability[],
  { integrator, conservation }: Pieces,
  refuse: (problemText: string) => never,
): Roles | undefined {
  const id = integrator.name?.id ?? "this integrator";
  if (integrator.needs?.some((need) => !features.includes(need))) {
    refuse(`${id} does not suit this scheme. Name it in the case, to be told those that do.`);
  }
  const roles = rolesOf(system, conservation, refuse);
  if (roles && integrator.multilevel) {
    refuse(`${id} keeps old time levels, which cannot be relaxed. Take one such as ark-548.`);
  }
  if (conservation.dissipative && !features.includes("series")) {
    refuse("this scheme has no dissipative relaxation. Remove the key dissipative.");
  }
  return roles;
}

export interface Lines<Shape extends z.ZodRawShape>
  extends Pick<Method<Shape>, "options" | "ends"> {
  /** The default integrator. */
  readonly integrator: string;
  readonly features: readonly SystemCapability[];
  /** The default product of the step and the highest frequency that is taken explicitly. */
  readonly cfl: number;
  system(problem: Conditions, options: Options<Shape>): System;
  /**
   * Checks a case before it runs. The result is the limit of the step, if the system cannot give
   * it.
   */
  check?(problem: Conditions, choices: Choices<Options<Shape>>): number | void;
}

export function lines<Shape extends z.ZodRawShape = Record<never, never>>(
  given: Lines<Shape>,
): Method {
  const { options, ends, features } = given;
  const misfit = (problemText: string): never => {
    throw new InputError("the pipe", problemText);
  };
  return method<Shape>({
    options,
    ends,
    lines: { integrator: given.integrator, features },
    prepare(problem, choices) {
      const pieces = choices.pieces as Pieces;
      const { integrator } = pieces;
      const ownLimit = given.check?.(problem, choices) ?? undefined;
      const system = given.system(problem, choices.options);
      checkedPieces(system, features, pieces, choices.refuse);
      if (integrator.caution) choices.warn(`scheme.integrator: ${integrator.caution}`);
      const y = new Float64Array(system.size);
      system.encode(y, problem.initial);
      system.reconstruct(y);

      const defaultCfl = Math.min(given.cfl, integrator.limit / 2);
      const scheme: Scheme<Pieces> = {
        pieces,
        unknowns: [],
        cfl: { usual: defaultCfl, limit: integrator.limit },
        adapt: (piece) => "stages" in piece ? fromShuOsher(piece as Integrator) : piece,
        needs: () => ({ scratch: Object.keys(problem.initial) }),
        assemble(workspace) {
          const own = given.system(workspace.problem, choices.options);
          return solver(
            own,
            checkedPieces(own, features, workspace.pieces, misfit),
            defaultCfl,
            workspace,
          );
        },
      };
      return {
        scheme: scheme as Scheme,
        timescale: Math.min(1 / frequency(system, integrator, y), ownLimit ?? Infinity),
        limit: ownLimit ?? integrator.limit / limitingFrequency(system, integrator),
        fixed: integrator.multilevel,
      };
    },
  });
}
