import type { Case, GriddedCase, WaterCase } from "../cases/schema.ts";

/** A ready-made experiment. */
export interface Preset<Given extends Case = GriddedCase> {
  readonly title: string;
  /** What happens, and what to watch. */
  readonly about: string;
  /** Where it is published. */
  readonly source: string;
  readonly case: Given;
  /** Why a key of the case is as it is. */
  readonly notes: Readonly<Partial<Record<keyof Case, string>>>;
}

/** A preset over a bed, whose keys the compiler checks. */
export type WaterPreset = Preset<
  Omit<WaterCase, "domain" | "gauges"> & Pick<GriddedCase, "domain" | "gauges">
>;
