export interface Parameters {
  /** Gravity, in m/s². */
  readonly g: number;
  /** 1 for the classical equations; 1.159 follows Airy's phase speed up to kd = 3. */
  readonly alpha: number;
  /** Manning's n, in s/m^(1/3). */
  readonly manning: number;
  /** Whether a front that is too steep turns into a bore. */
  readonly breaking: boolean;
  /** False for the shallow-water equations. */
  readonly dispersive: boolean;
  /** γ of `viscous-serre`, in m²/s. */
  readonly viscosity?: number;
  /** The depth h̄₀ in the dispersive term of `boussinesq`, if that is not the still depth. */
  readonly depth?: number;
}
