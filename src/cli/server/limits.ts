/** What one request may ask of the server. */
export interface Limits {
  /** The size of a posted case. */
  readonly bytes: number;
  readonly cells: number;
  /** How many runs there may be at once. */
  readonly runs: number;
  /** How long a run may last, waiting for its reader included. */
  readonly seconds: number;
}

export const LIMITS: Limits = { bytes: 262_144, cells: 100_000, runs: 4, seconds: 600 };

/** A request that is turned down, with the status that says why. */
export class Refusal extends Error {
  constructor(readonly status: number, message: string) {
    super(message);
  }
}
