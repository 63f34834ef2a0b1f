import { phaseSpeed, type Response } from "../../boundaries/zones.ts";
import type { Parameters } from "../../models/serre/parameters.ts";

/** Under a linear wave, G = (ω/k)(1 + αk²d²/3)·η. */
export function momentumResponse({ g, alpha, dispersive }: Parameters): Response {
  return (wave, d, way) => {
    const inertia = dispersive ? 1 + alpha * (wave.k * d) ** 2 / 3 : 1;
    return { ...wave, amplitude: way * phaseSpeed(wave, g, d) * inertia * wave.amplitude };
  };
}
