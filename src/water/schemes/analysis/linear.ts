/** What a scheme does to small waves on a level bed, on the grid and with the step of a case. */
import { InputError } from "../../../core/errors.ts";
import type { Named, Setup } from "../../../core/frame.ts";
import { greatest, least } from "../../../core/numbers.ts";
import { bisect } from "../../../numerics/roots.ts";
import { EAST, FACTORS, ORDERS } from "./factors.ts";

/** A wave η ∝ exp(−damping·t)·cos(kx − omega·t), as the scheme carries it. */
export interface NumericalWave {
  /** The frequency, in rad/s. */
  readonly omega: number;
  /** The rate of damping, in 1/s. It is negative if the wave grows. */
  readonly damping: number;
  /** The spectral radius: the most that one step multiplies any mode of this length by. */
  readonly growth: number;
}

/** What a scheme, with its grid and its step, does to small waves. */
export interface LinearAnalysis {
  /** The depth that the analysis is for. */
  readonly depth: number;
  /** The time step, in seconds. */
  readonly step: number;
  /** The wave of the wavenumber k, in rad/m, up to π/Δx. */
  wave(k: number): NumericalWave;
  /** The greatest stable `time.cfl`, which is (|U| + √(gd))·Δt/Δx. */
  limit(): number;
}

/** The level water that the small waves travel on. */
export interface StillWater {
  /** By default the greatest still depth. */
  readonly depth?: number;
  /** A uniform current U, in m/s. Only Pitt's two difference schemes are analysed on one. */
  readonly current?: number;
}

const MODELS = ["serre", "shallow-water", "boussinesq"];
/** A step that multiplies a wave by no more than this is stable. */
const NEUTRAL = 1 + 1e-9;
const WAVES = new Float64Array(256).map((_, n) => Math.PI * (n + 0.5) / 256);

function refuse(problemText: string): never {
  throw new InputError("linearAnalysis()", problemText);
}

/** Why a run cannot be analysed, if it cannot. */
export function obstacle({ case: { model, scheme } }: Pick<Setup, "case">): string | undefined {
  if (!MODELS.includes(model.id) || !Object.hasOwn(FACTORS, scheme.id)) {
    return `${scheme.id} of ${model.id} is not analysed. Take ${MODELS.join(", ")}, with one of: ` +
      `${Object.keys(FACTORS).join(", ")}.`;
  }
  const { reconstruction, flux, integrator } = scheme as Named & Record<string, Named | undefined>;
  const isOurs = !reconstruction ||
    reconstruction.id in EAST && integrator!.id in ORDERS && flux!.id !== "custom";
  return isOurs ? undefined : "a piece of your own cannot be analysed. Name one of ours.";
}

/**
 * The linear analysis of a problem, or of the `setup` of a frame. In 2D, the waves travel along x.
 */
export function linearAnalysis(
  run: Pick<Setup, "case" | "grid" | "bed">,
  water: StillWater = {},
): LinearAnalysis {
  if (!run?.case) {
    throw new TypeError("linearAnalysis() takes the result of `await problem(case)`.");
  }
  const problemText = obstacle(run);
  if (problemText) refuse(problemText);
  const { case: { model, scheme, time }, grid: { dx, dy }, bed } = run;
  const { depth = -least(bed!), current = 0 } = water;
  if (!(depth > 0)) refuse(`the still depth is ${depth} m. Give one above 0, as { depth: 1 }.`);
  if (current !== 0 && !scheme.id.startsWith("pitt-")) {
    refuse(`${scheme.id} is analysed on still water alone. Remove the current of ${current} m/s.`);
  }

  const { g, alpha = 1, depth: given = depth } = model as Named & Record<string, number>;
  const c = Math.sqrt(g * depth);
  const H = model.id === "shallow-water" ? 0 : given / dx;
  const setting = { scheme, H, alpha, U: current / c };
  const rate = (Math.abs(current) + c) / dx + (dy ? c / dy : 0);
  const step = time.step ?? time.cfl! / rate;
  const factors = (xi: number, dt: number): { size: number; angle: number }[] => {
    return FACTORS[scheme.id](xi, c * dt / dx, setting);
  };
  const growth = (xi: number, dt: number): number => {
    return greatest(factors(xi, dt).map(({ size }) => size));
  };

  return {
    depth,
    step,
    wave(k) {
      const [{ size, angle }] = factors(k * dx, step);
      return {
        omega: -angle / step,
        damping: -Math.log(size) / step,
        growth: growth(k * dx, step),
      };
    },
    limit() {
      const isUnstable = (cfl: number): boolean => {
        return WAVES.some((xi) => growth(xi, cfl * dx / (Math.abs(current) + c)) > NEUTRAL);
      };
      return bisect(isUnstable, 0, 4 * (1 + H));
    },
  };
}
