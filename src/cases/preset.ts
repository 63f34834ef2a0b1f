import type { Case } from "./schema.ts";

/** A ready-made experiment. */
export interface Preset {
  readonly title: string;
  /** What happens, and what to watch. */
  readonly about: string;
  /** Where it is published. */
  readonly source: string;
  readonly case: Case;
  /** Why a key of the case is as it is. */
  readonly notes: Readonly<Partial<Record<keyof Case, string>>>;
}
