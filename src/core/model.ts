/** A wave of permanent form, with a crest at 0, that travels towards +x. */
export interface TravellingWave {
  readonly speed: number;
  /** From crest to crest; for a solitary wave, the length that holds nearly all of it. */
  readonly wavelength: number;
  /** The surface and the velocity at a distance ahead of the crest. */
  at(distance: number): { eta: number; u: number };
}

/** One set of equations, with its parameters. */
export interface Model {
  /** How a case names the model. */
  readonly id: string;
  /** The values of the parameters in this case. */
  readonly parameters: object;
  /** The fields of its frames. Over a bed in 2D, `v` is added. */
  readonly fields: readonly string[];
  /** The diagnostics that the equations conserve in a closed, frictionless domain. */
  readonly invariants: readonly string[];
  /**
   * The dispersion relation: ω of a small wave of wavenumber k. Only water has a depth, and there a
   * negative k gives the wave that runs towards −x.
   */
  frequency(k: number, depth: number): number;
  /** @internal */
  readonly solutions?: WaterModel["solutions"];
}

/** A model of water over a bed. */
export interface WaterModel extends Model {
  readonly parameters: { readonly g: number };
  /** The model's waves of permanent form, on still water of a given depth. */
  readonly solutions: {
    /** The waves that solve the equations on a flat bed. The others only start a run. */
    readonly exact?: readonly ("solitary" | "cnoidal")[];
    /**
     * A solitary wave. `way` is −1 for a wave that will be turned to run towards −x, which matters
     * on a sheared flow.
     */
    solitary(depth: number, amplitude: number, way?: number): TravellingWave;
    /**
     * A cnoidal wave. `m` is the parameter of the elliptic functions, from 0 (a sine) to 1 (a
     * solitary wave).
     */
    cnoidal(depth: number, height: number, m: number): TravellingWave | undefined;
  };
}
