/** What the library knows of a run beyond its frames. It loads after the first frame is drawn. */
import { loadModel, modelSchema } from "../../src/cases/catalogue.ts";
import { problem } from "../../src/cases/problem.ts";
import type { Setup } from "../../src/core/frame.ts";
import type { Model } from "../../src/core/model.ts";
import type { Problem } from "../../src/core/problem.ts";

export function modelOf(setup: Setup): Promise<Model> {
  return loadModel(modelSchema.parse(setup.case.model));
}

/** The exact solution, if the case has one. A case that needs files, or was disturbed, has none. */
export async function exactOf(setup: Setup): Promise<Problem["exact"]> {
  // A stream's case is only a claim, and must not make the page build a larger grid than it sent.
  if (Object(setup.case.domain).cells !== setup.grid.x.length) return undefined;
  const read = (): Promise<never> => Promise.reject(new Error("no files"));
  return (await problem(setup.case, { read, warn() {} }).catch(() => undefined))?.exact;
}
