/** The mask φ, which turns dispersion off where the Serre equations do not hold. */
import type { Fields, Numbers } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { ghostsOf, inflowsOf } from "../shared/ghosts.ts";
import { breaking } from "./breaking.ts";
import type { Elliptic } from "./elliptic.ts";
import type { Flume } from "./flume.ts";

/** Steeper than this, a bed has an inertia that grows as the cells shrink. */
export const STEEPEST_BED = 2;

/** Without the test of the Froude number, backwash and flow over a cliff blow up. */
const judge = kernel((i: number, fields: Fields, { g, dx, hDisp }: Numbers): number => {
  const { h, u, b, broken, phi, allowed } = fields;
  const shallower = Math.min(h[i], h[i + 1]);
  const isDeep = shallower > hDisp && Math.max(h[i], h[i + 1]) < 2 * shallower;
  const isSubcritical = u[i] * u[i] < g * h[i] && u[i + 1] * u[i + 1] < g * h[i + 1];
  const isGentle = Math.abs(b[i + 1] - b[i]) <= STEEPEST_BED * (1 + 1e-6) * dx;
  const isWhole = broken[i] + broken[i + 1] === 0;
  allowed[i] = isDeep && isSubcritical && isGentle && isWhole ? 1 : 0;
  return Math.abs(allowed[i] - phi[i]);
}, () => [STEEPEST_BED]);

const switchOff = kernel((i: number, { phi, allowed }: Fields): void => {
  phi[i] = Math.min(phi[i], allowed[i]);
});

const switchOn = kernel((i: number, { phi, allowed }: Fields): void => {
  phi[i] = allowed[i];
});

export interface Mask {
  /** Sets φ from h and u, and then G. */
  initialize(): void;
  /** Brings φ up to date after the step that ends at t. */
  update(t: number): void;
}

export function mask(flume: Flume, fill: (t: number) => void, elliptic: Elliptic): Mask {
  const { bind, reduce, parameters } = flume;
  if (!parameters.dispersive) return { initialize: elliptic.momentum, update: () => {} };

  // The faces of the first ghost cells matter to the slopes in those cells.
  const everyFace = { margin: [2, 1] } as const;
  const judgeFaces = reduce("sum", judge, everyFace);
  const [off, on] = [bind(switchOff, everyFace), bind(switchOn, everyFace)];
  const findBreakers = parameters.breaking ? breaking(flume) : undefined;
  const extendBroken = ghostsOf(flume, "broken");
  const beyond = inflowsOf(flume).map(({ ghosts }) => ghosts("broken"));
  const countChanges = (): number => {
    findBreakers?.();
    extendBroken();
    // Nothing is known of the pressure beyond an inflow, so its face is hydrostatic.
    for (const ghosts of beyond) ghosts.fill(1);
    return judgeFaces();
  };

  return {
    initialize() {
      countChanges();
      on();
      elliptic.momentum();
    },
    update(t) {
      fill(t);
      if (countChanges() === 0) return;
      // Faces that switch off keep u, and those that switch on keep G: both lower the energy.
      off();
      elliptic.momentum();
      on();
      elliptic.velocity();
    },
  };
}
