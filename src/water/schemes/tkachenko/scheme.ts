/** The extended Serre equations of Tkachenko, Gavrilyuk and Massoni (2022), on a flat bed. */
import type { Fields, Numbers } from "../../../core/backend.ts";
import type { Conditions, Water } from "../../../core/conditions.ts";
import type { Scheme, Workspace } from "../../../core/scheme.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { kernelContext } from "../../../numerics/kernel-context.ts";
import { waterDiagnostics } from "../../diagnostics.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { defaultLambda } from "../shared/stiffness.ts";
import { requireWater } from "../shared/wet.ts";
import type { Pieces } from "./flux.ts";
import { WATER } from "./medium.ts";
import { imexStepping, needs, splitStepping, type Splitting, stepper } from "./stepping.ts";

/** h|u|²/2 + hw²/6 + λh(η/h − 1)²/6, and the potential energy from still water. */
const energy = kernel((i: number, fields: Fields, { g, lambda }: Numbers): number => {
  const { h, b, hu, hv, hEta, hw } = fields;
  const strain = hEta[i] / (h[i] * h[i]) - 1;
  const kinetic = (hu[i] * hu[i] + hv[i] * hv[i] + hw[i] * hw[i] / 3) / h[i];
  return (kinetic + lambda / 3 * h[i] * strain * strain + g * (h[i] + b[i]) * (h[i] + b[i])) / 2;
});

export function tkachenko({ g }: Parameters, kind: "imex" | Splitting): Scheme<Pieces> {
  const stepping = kind === "imex" ? imexStepping() : splitStepping(kind);
  return {
    pieces: stepping.pieces,
    cfl: stepping.cfl,
    unknowns: ["h", "hu"],
    watches: true,
    defaults: (water) => ({ lambda: defaultLambda(g, water) }),
    needs,
    assemble(workspace: Workspace<Pieces, Conditions & Water>) {
      const { memory, problem } = workspace;
      const lambda = problem.case.scheme.lambda as number;
      const run = { ...kernelContext(workspace, { g, lambda }), medium: WATER };
      memory.padded("b").fill(problem.bed[0]);
      return {
        ...stepper(run, stepping, problem.initial, requireWater(run, "hu")),
        observe: waterDiagnostics(run, { energy }).observe,
      };
    },
  };
}
