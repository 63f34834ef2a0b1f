/**
 * The initial condition of a model with no bed: the sum of formulas and of the model's own waves.
 */
import * as z from "zod";
import type { Fields } from "../../core/backend.ts";
import type { Conditions } from "../../core/conditions.ts";
import { type Equation, type InitialState, onNodes } from "../../core/equation.ts";
import { InputError, type Path, type Warn } from "../../core/errors.ts";
import { type Grid, sizeOf } from "../../core/grid.ts";
import { rounded } from "../../core/text.ts";
import { parseval, realBasis } from "../../numerics/fourier/basis.ts";
import { polyline } from "../../numerics/interpolation.ts";
import type { Built, FileTools } from "../../schema/context.ts";
import { file } from "../../schema/file-keys.ts";
import { parseFormula } from "../../schema/formula.ts";
import { formula, keys } from "../../schema/values.ts";
import { checked } from "../check.ts";
import type { EquationCase } from "../schema.ts";

type Choice = EquationCase["initial"];

function formulas({ fields }: Equation, grid: Grid): InitialState {
  const variables = grid.y ? ["x", "y", "t"] : ["x", "t"];
  return {
    options: Object.fromEntries(fields.map((name) => [name, formula(...variables).optional()])),
    approximate: true,
    on(grid, options) {
      const names = fields.filter((name) => name in options);
      if (names.length === 0) return () => ({});
      const parsed = names.map((name) => parseFormula(options[name] as string, variables));
      return onNodes(grid, names, (x, y, t) => parsed.map((value) => value({ x, y, t })));
    },
  };
}

/** The share of a wave's variance that may lie in the top quarter of the grid's wavenumbers. */
const UNRESOLVED = 1e-4;

/**
 * Warns if the grid is too coarse for the initial condition. A small part of a complex wave need
 * not be smooth, so the fields are taken together.
 */
export function warnIfUnresolved(initial: Fields, grid: Grid, warn: Warn): void {
  if (!grid.periodic) return;
  const basis = realBasis(grid);
  const reach = (m: number): number =>
    Math.max(basis.k[m] * grid.dx, Math.abs(basis.l[m]) * (grid.dy ?? 0));
  const forms = [0, 0.75 * Math.PI].map((from) => parseval(basis, (m) => reach(m) > from ? 1 : 0));
  const [modes, sums] = [new Float64Array(2 * basis.count), [0, 0]];
  for (const field of Object.values(initial)) {
    basis.nodes.forward(modes, field);
    forms.forEach((form, n) => sums[n] += form(modes));
  }
  const [variance, shortest] = sums;
  // A level field has only round-off to measure.
  if (shortest <= UNRESOLVED * variance || variance < 1e-24 * basis.measure) return;
  warn(
    `initial: the grid is too coarse for this wave, or the wave does not join at the ends: ` +
      `${rounded(100 * shortest / variance, 2)}% of it is in the grid's shortest waves. Raise ` +
      "domain.cells, or lengthen the domain.",
  );
}

/**
 * A part of the initial condition that is a table of fields along x, with the absolute path of its
 * file.
 */
async function tabled(
  part: unknown,
  path: Path,
  { fields }: Equation,
  tools: FileTools,
): Promise<[InitialState, object]> {
  const given = checked(keys({ type: z.literal("file"), file }), part, path);
  const [profiles, found] = await (await import("../files/tables.ts")).readState(
    given.file,
    fields,
    path,
    tools,
  );
  const lines = Object.values(profiles).map(polyline);
  const on: InitialState["on"] = (grid) =>
    onNodes(grid, Object.keys(profiles), (x) => lines.map((line) => line(x)));
  return [{ options: { file }, approximate: true, on }, { ...given, file: found }];
}

export async function stateOf(
  choice: Choice,
  model: Equation,
  grid: Grid,
  tools: FileTools,
): Promise<Built<Pick<Conditions, "initial" | "exact" | "exactAt">, Choice>> {
  const rest: InitialState = { options: {}, approximate: true, on: () => () => ({}) };
  const states: Equation["states"] = { ...model.states, formulas: formulas(model, grid), rest };
  const types = z.enum([...Object.keys(states), "file"]);
  const sums: Record<string, Float64Array> = {};

  const parts = await Promise.all(
    [choice].flat().map(async (part, n) => {
      const path = Array.isArray(choice) ? ["initial", n] : ["initial"];
      const defaultType = "amplitude" in part ? undefined : "formulas";
      const type = checked(types, part.type ?? defaultType, [...path, "type"]);
      const [state, given] = type === "file"
        ? await tabled(part, path, model, tools)
        : [states[type], part];
      const filled = checked(keys({ type: types.optional(), ...state.options }), given, path);
      const evolution = state.on(grid, filled, (problemText) => {
        throw new InputError(path, problemText);
      });
      for (const [name, field] of Object.entries(evolution(0))) {
        const j = field.findIndex((value) => !Number.isFinite(value));
        if (j >= 0) {
          throw new InputError(
            name in part ? [...path, name] : path,
            `${name} is ${field[j]} at x = ${rounded(grid.x[j % grid.x.length], 6)}. Make it ` +
              "finite everywhere: if(condition, a, b) can step round a point.",
          );
        }
        sums[name] = sums[name]?.map((sum, j) => sum + field[j]) ?? field;
      }
      return { filled, exact: state.approximate ? undefined : evolution };
    }),
  );

  const zeros = model.fields.map((name) => [name, new Float64Array(sizeOf(grid))]);
  const given = { ...Object.fromEntries(zeros), ...sums };
  const initial = { ...given, ...model.derived?.(given, grid), ...sums };
  const exact = parts.length === 1 ? parts[0].exact : undefined;
  const filled = parts.map((part) => part.filled);
  return {
    value: { initial, exact, exactAt: exact?.at },
    choice: Array.isArray(choice) ? filled : filled[0],
  };
}
