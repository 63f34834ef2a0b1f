/** The scheme of a model with no bed, with its options and its pieces. */
import * as z from "zod";
import type { Equation } from "../../core/equation.ts";
import { InputError } from "../../core/errors.ts";
import type { Named } from "../../core/frame.ts";
import type { Piece } from "../../core/scheme.ts";
import { quoted, suggestion } from "../../core/text.ts";
import { asTree } from "../../core/tree.ts";
import { conservation } from "../../numerics/time/conservation.ts";
import { integratorsFor, TIME_INTEGRATORS } from "../../numerics/time/integrators.ts";
import type { TimeIntegrator } from "../../numerics/time/stepper.ts";
import type { Built } from "../../schema/context.ts";
import { keys } from "../../schema/values.ts";
import { checked } from "../check.ts";
import type { EquationCase } from "../schema.ts";

type Pieces = Record<string, Piece>;

/** An integrator by its id and options. The integrator's `name` has every option filled in. */
export function integratorNamed(given: Named, path = ["integrator"]): TimeIntegrator {
  const id = checked(z.enum(Object.keys(TIME_INTEGRATORS)), given.id, [...path, "id"]);
  const { options, make } = TIME_INTEGRATORS[id];
  return make(checked(keys({ id: z.string(), ...options }), given, path));
}

function refuseIntegrator(id: string, scheme: string, { schemes }: Equation): never {
  const suits = (one: string): string[] => integratorsFor(schemes[one].lines?.features);
  const others = Object.keys(schemes).filter((other) => suits(other).includes(id));
  const hint = schemes[scheme].lines
    ? `Choose from: ${suits(scheme).join(", ")}`
    : "It steps in its own way, so remove this key";
  throw new InputError(
    ["scheme", "integrator"],
    `${quoted(id)} does not suit the scheme ${scheme}. ${hint}` +
      `${others.length > 0 ? `; or take a scheme that it suits: ${others.join(", ")}` : ""}.`,
  );
}

export function schemeOf(given: EquationCase["scheme"], model: Equation): Built<Pieces, Named> {
  const ids = Object.keys(model.schemes);
  const { id = ids[0] } = given;
  if (!ids.includes(id)) {
    const problemText = `${quoted(id)} is not a scheme of ${model.id}. ${suggestion(id, ids)}`;
    throw new InputError(["scheme", "id"], problemText);
  }
  const { options, lines } = model.schemes[id];
  const shape = { id: z.string().default(id), ...options };
  if (!lines) {
    if (given.integrator) refuseIntegrator(String(asTree(given.integrator).id), id, model);
    return { value: {}, choice: checked(keys(shape), given, ["scheme"]) };
  }

  const schema = keys({
    ...shape,
    integrator: z.looseObject({ id: z.string().default(lines.integrator) }).prefault({}),
    conserve: z.array(z.enum(model.invariants)).default([]),
    dissipative: z.boolean().default(false),
    keepTime: z.boolean().default(false),
  });
  const choice = checked(schema, given, ["scheme"]);
  const integrator = integratorNamed(choice.integrator, ["scheme", "integrator"]);
  if (!integratorsFor(lines.features).includes(choice.integrator.id)) {
    refuseIntegrator(choice.integrator.id, id, model);
  }
  return {
    value: {
      integrator,
      conservation: conservation(choice.conserve, choice),
    },
    choice: { ...choice, integrator: integrator.name },
  };
}
