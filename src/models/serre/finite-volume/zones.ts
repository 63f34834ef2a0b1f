/**
 * Sponges and wave makers. After each step, in a zone of width L, with s from 0 at its inner edge
 * to 1 at its wall:
 *
 *     q ← q_T + (q − q_T)·exp(−νΔt),   ν = 25s²√(gd)/L,   for q = η and G
 *
 * A sponge's target is rest. A maker's is its linear waves, with G_T = (ω/k)(1 + αk²d²/3)·η_T.
 */
import type { Side, WaveComponent, Zone } from "../../../core/boundary.ts";
import { waveTrain } from "../../../numerics/wave-train.ts";
import type { Flume } from "./flume.ts";

/** Relaxes the zone at one end, after a step of dt that ends at t. */
export function relaxation(
  { memory, parameters, problem }: Flume,
  side: Side,
  { width, waves }: Zone,
): (t: number, dt: number) => void {
  const { g, alpha, dispersive } = parameters;
  const { bed, depth, grid: { dx } } = problem;
  const [h, G] = [memory.values("h"), memory.values("G")];
  const inward = side === "left" ? 1 : -1;
  const wall = side === "left" ? 0 : h.length - 1;
  const stations = { first: dx / 2 - width, spacing: dx, count: Math.round(width / dx) };
  const nu = new Float64Array(stations.count).map((_, n) => {
    const s = 1 - (n + 0.5) * dx / width;
    return 25 * s * s * Math.sqrt(g * depth) / width;
  });

  const { components = [], depth: d = 0, envelope = () => 0 } = waves ?? {};
  const momentumOf = (wave: WaveComponent): WaveComponent => {
    const c = wave.k === 0 ? Math.sqrt(g * d) : wave.omega / wave.k;
    const inertia = dispersive ? 1 + alpha * (wave.k * d) ** 2 / 3 : 1;
    return { ...wave, amplitude: inward * c * inertia * wave.amplitude };
  };
  const etaAt = waveTrain(components, stations);
  const GAt = waveTrain(components.map(momentumOf), stations);

  return (t, dt) => {
    const etaWaves = etaAt(t);
    const GWaves = GAt(t);
    const strength = envelope(t);
    for (let n = 0; n < nu.length; n++) {
      const j = wall + inward * n;
      const hTarget = Math.max(strength * etaWaves[n] - bed[j], 0);
      const GTarget = strength * GWaves[n];
      const kept = Math.exp(-nu[n] * dt);
      h[j] = hTarget + (h[j] - hTarget) * kept;
      G[j] = GTarget + (G[j] - GTarget) * kept;
    }
  };
}
