/** The mask φ, which turns dispersion off where the Serre equations do not hold. */
import type { Fields, Numbers } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { sequence } from "../../../numerics/passes.ts";
import { atOpenSides } from "../../boundaries/conditions.ts";
import { ghostsOf } from "../../boundaries/ghost-cells.ts";
import { breaking } from "./breaking.ts";
import { type Context, EVERY_FACE, STEEPEST_BED } from "./context.ts";
import type { Elliptic } from "./elliptic.ts";
import type { Walls } from "./walls.ts";

/**
 * A bed may be this many times as rough as a gentle one: it then changes by the depth from cell to
 * cell, or bends by a fifth of it. On a rougher one the dispersive terms add energy.
 */
const ROUGHEST = 10;

/**
 * Writes `allowed`, which is 1 on a face that may be dispersive, and counts the changes. Without
 * the test of the Froude number, backwash and flow over a cliff blow up.
 */
const dispersionAllowed = kernel((i: number, fields: Fields, { g, dx, hDisp }: Numbers): number => {
  const { h, u, b, roughness, broken, phi, allowed } = fields;
  const shallower = Math.min(h[i], h[i + 1]);
  const isDeep = shallower > hDisp && Math.max(h[i], h[i + 1]) < 2 * shallower;
  const isSubcritical = u[i] * u[i] < g * h[i] && u[i + 1] * u[i + 1] < g * h[i + 1];
  const isGentle = Math.abs(b[i + 1] - b[i]) <= STEEPEST_BED * (1 + 1e-6) * dx;
  const isResolved = Math.max(roughness[i], roughness[i + 1]) <= ROUGHEST * shallower;
  const isWhole = broken[i] + broken[i + 1] === 0;
  allowed[i] = isDeep && isSubcritical && isGentle && isResolved && isWhole ? 1 : 0;
  return Math.abs(allowed[i] - phi[i]);
}, () => [STEEPEST_BED, ROUGHEST]);

const markBroken = kernel((i: number, { broken }: Fields): void => {
  broken[i] = 1;
});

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

export function mask(
  run: Context,
  fill: (t: number) => void,
  elliptic: Elliptic,
  walls: Walls,
): Mask {
  const { bind, reduce, parameters } = run;
  if (!parameters.dispersive) return { initialize: elliptic.momentum, update: () => {} };

  const findAllowed = reduce("sum", dispersionAllowed, EVERY_FACE);
  const off = sequence(bind(switchOff, EVERY_FACE), walls.switchOff);
  const on = sequence(bind(switchOn, EVERY_FACE), walls.switchOn);
  const findBreakers = parameters.breaking ? breaking(run) : undefined;
  const extendBroken = ghostsOf(run, "broken");
  // Nothing is known of the pressure beyond an open side, so its face is hydrostatic.
  const breakOutside = atOpenSides(run, markBroken, "ghost");
  const countChanges = (): number => {
    findBreakers?.();
    extendBroken();
    breakOutside();
    return walls.countChanges() + findAllowed();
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
