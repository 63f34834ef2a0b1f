/**
 * The choices that pass every check of a case, and yet make a preset's run fail on its way. A page's
 * controls do not offer them.
 */

export interface Failure {
  readonly preset: string;
  readonly path: string;
  /** For a number, any value above 0 is withheld, and this one is known to fail. */
  readonly values: readonly (string | number)[];
  readonly reason: string;
}

export const FAILURES: readonly Failure[] = [
  {
    preset: "zabusky-kruskal",
    path: "scheme",
    values: ["zabusky-kruskal", "celf", "fornberg-whitham"],
    reason: "becomes unstable before this run ends",
  },
  {
    preset: "three-solitons",
    path: "scheme",
    values: ["spectral-leapfrog", "fornberg-whitham", "spectral-dop853"],
    reason: "is unstable at this run's time step",
  },
  {
    preset: "wave-train",
    path: "model.manning",
    values: [0.05],
    reason: "friction would choke the current that comes in",
  },
];

/** Why a preset's run would fail after a change, if it is known to, worded as a refusal. */
export function knownFailure(preset: string, path: string, value: unknown): string | undefined {
  const failure = FAILURES.find((one) => one.preset === preset && one.path === path);
  const fails = typeof value === "number" ? value > 0 : failure?.values.includes(String(value));
  return failure && fails ? `${path}: ${failure.reason}.` : undefined;
}
