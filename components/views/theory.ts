/** What the library knows of a run beyond its frames. It loads after the first frame is drawn. */
import { equationSchema, loadEquation, loadModel, modelSchema } from "../../src/cases/catalogue.ts";
import { problem } from "../../src/cases/problem.ts";
import { cellCounts, type Setup } from "../../src/core/frame.ts";
import { sizeOf } from "../../src/core/grid.ts";
import type { Model } from "../../src/core/model.ts";
import { least } from "../../src/core/numbers.ts";
import type { Problem } from "../../src/core/problem.ts";
import { linearAnalysis, obstacle } from "../../src/water/schemes/analysis/linear.ts";

/**
 * The model of a run. A model from outside the package gives nothing, since a page knows only its
 * name.
 */
export async function modelOf({ case: { model } }: Setup): Promise<Model | undefined> {
  const [water, equation] = [modelSchema.safeParse(model), equationSchema.safeParse(model)];
  if (water.success) return await loadModel(water.data);
  return equation.success ? await loadEquation(equation.data) : undefined;
}

/**
 * Two curves against kd, up to the grid's shortest wave: c/√(gd), and the share of the amplitude
 * that is left after one period.
 */
export type SchemeCurves = Readonly<Record<"kd" | "speed" | "kept", number[]>>;

/**
 * The speed and the damping that the run's scheme gives small waves on its grid, if the scheme can
 * be analysed.
 */
export function schemeCurvesOf(setup: Setup, kds: readonly number[]): SchemeCurves | undefined {
  if (!setup.bed || least(setup.bed) >= 0 || obstacle(setup)) return undefined;
  const { depth, wave } = linearAnalysis(setup);
  const kd = kds.filter((one) => one / depth * setup.grid.dx < Math.PI);
  const waves = kd.map((one) => wave(one / depth));
  const unit = Math.sqrt((setup.case.model.g as number) / depth);
  return {
    kd,
    speed: waves.map(({ omega }, n) => omega / kd[n] / unit),
    kept: waves.map(({ omega, damping }) =>
      Math.exp(-2 * Math.PI * Math.max(damping, 0) / Math.abs(omega))
    ),
  };
}

/** The exact solution, if the case has one. A case that needs files, or was disturbed, has none. */
export async function exactOf(setup: Setup): Promise<Problem["exact"]> {
  // A stream's case cannot be trusted, and must not make the page build a larger grid than the
  // stream sent.
  const cells = cellCounts(setup.case).reduce((a, b) => a * b);
  if (!(cells <= sizeOf(setup.grid))) return undefined;
  const read = (): Promise<never> => Promise.reject(new Error("no files"));
  return (await problem(setup.case, { read, warn() {} }).catch(() => undefined))?.exact;
}
