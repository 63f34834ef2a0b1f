/** A cell is dry up to this fraction of the reference depth. */
export const DRY = 1e-10;

/** The shoreline, for the run-up, is where the depth passes this fraction of it. */
export const SHORE = 1e-3;
