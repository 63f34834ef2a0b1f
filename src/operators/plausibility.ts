/**
 * The signs that a run over a bed has gone wrong though its numbers are finite: energy that grows
 * with no source, and water far faster than any fall could make it. A run warns once.
 */
import { waterOutside } from "../core/boundary.ts";
import { type Frame, isClosed } from "../core/frame.ts";
import { placeOf } from "../core/grid.ts";
import { greatest } from "../core/numbers.ts";
import type { Problem } from "../core/problem.ts";
import { rounded } from "../core/text.ts";
import { newton } from "../numerics/roots.ts";
import { likelyCause } from "./failure.ts";

/**
 * The greatest gain of energy, as a share of the energy that the waves had at first. Coarse grids
 * err by a few percent.
 */
const MOST_GAIN = 0.1;
/** The greatest speed, in speeds of free fall. The front of a dam break has √2. */
const MOST_SPEED = 3;

type Seen = Pick<Frame, "t" | "fields" | "diagnostics">;
/** The numbers of the state record, so that a run that is resumed goes on with them. */
type Memory = Record<string, number>;
type Finding = { readonly symptom: string; readonly cell: number } | undefined;

function speedAt({ fields: { u, v } }: Seen, j: number): number {
  return Math.sqrt(u[j] ** 2 + (v?.[j] ?? 0) ** 2);
}

/** The wet cell in which a measure is greatest, or −1. */
function wetCellOfMost({ fields: { h } }: Seen, measure: (j: number) => number): number {
  let [cell, most] = [-1, -Infinity];
  for (let j = 0; j < h.length; j++) {
    if (h[j] > 0 && measure(j) > most) [cell, most] = [j, measure(j)];
  }
  return cell;
}

/** The level and the energy of the same water once it has all come to rest, at one level. */
function restOf({ bed, grid }: Problem, g: number, mass: number): Record<string, number> {
  const integral = (density: (b: number) => number): number => {
    const ring = (j: number): number => grid.radial ? 2 * Math.PI * grid.x[j] : 1;
    return grid.dx * (grid.dy ?? 1) * bed!.reduce((sum, b, j) => sum + ring(j) * density(b), 0);
  };
  const highest = greatest(bed!) + mass / integral(() => 1);
  const level = newton((level) => {
    return [integral((b) => Math.max(level - b, 0)) - mass, integral((b) => level > b ? 1 : 0)];
  }, highest);
  return {
    level,
    energy: integral((b) => g * (Math.max(level, b) ** 2 - Math.max(b, 0) ** 2) / 2),
  };
}

function growingEnergy(problem: Problem, memory: Memory, seen: Seen, g: number): Finding {
  if (!isClosed(problem) || !problem.model.invariants.includes("energy")) return;
  const { fields: { eta, h }, diagnostics: { energy, mass } } = seen;
  memory.firstEnergy ??= energy;
  // With α > 1, a front that stops breaking gets back the energy of its slope.
  const mayRecover = Number(problem.case.model.alpha) > 1;
  memory.leastEnergy = mayRecover
    ? memory.firstEnergy
    : Math.min(memory.leastEnergy ?? energy, energy);
  const gain = energy - memory.leastEnergy;
  // The least energy that counts: that of waves a ten-thousandth of the dry depth high, plus the
  // round-off of single precision.
  const noise = g * (1e-4 * problem.dry!) ** 2 * mass / problem.depth! + 1e-6 * Math.abs(energy);
  if (!(gain > noise)) return;
  if (memory.restEnergy === undefined) {
    ({ level: memory.restLevel, energy: memory.restEnergy } = restOf(problem, g, mass));
  }
  if (!(gain > MOST_GAIN * (memory.firstEnergy - memory.restEnergy))) return;
  return {
    symptom: `its energy has grown from ${rounded(memory.leastEnergy)} to ${rounded(energy)} ` +
      "with nothing to feed it, and is densest there",
    cell: wetCellOfMost(seen, (j) => {
      const height = eta[j] - Math.max(memory.restLevel, eta[j] - h[j]);
      return h[j] * speedAt(seen, j) ** 2 + g * height ** 2;
    }),
  };
}

/** The highest total head, η + u²/2g, that an inflow brings in the course of a run. */
function headOfInflows({ boundaries, case: { time } }: Problem, g: number): number {
  const inflows = Object.values(boundaries!).filter((side) => side.type === "open");
  return greatest(inflows.flatMap((inflow) => {
    const floor = inflow.bedRange[1];
    return Array.from({ length: 1001 }, (_, n) => {
      const { h, u } = waterOutside(inflow, time.end * n / 1000, floor);
      return floor + h + u * u / (2 * g);
    });
  }));
}

/**
 * Finds water that is too fast. Water may fall from the highest level so far to its own bed, or to
 * the lowest level so far.
 */
function runawaySpeed(problem: Problem, memory: Memory, seen: Seen, g: number): Finding {
  const { fields: { eta }, diagnostics: { etaMax, etaMin, runup, speedMax } } = seen;
  memory.highestHead ??= Math.max(etaMax + speedMax ** 2 / (2 * g), headOfInflows(problem, g));
  memory.highestHead = Math.max(memory.highestHead, etaMax, runup || -Infinity);
  memory.lowestLevel = Math.min(memory.lowestLevel ?? etaMin, etaMin);
  const freeFallTo = (level: number): number => {
    return Math.sqrt(2 * g * (memory.highestHead - Math.min(level, memory.lowestLevel)));
  };
  if (!(speedMax > MOST_SPEED * freeFallTo(Infinity))) return;
  const freeFallAt = (j: number): number => freeFallTo(eta[j] - seen.fields.h[j]);
  const cell = wetCellOfMost(seen, (j) => speedAt(seen, j) / freeFallAt(j));
  if (cell < 0 || speedAt(seen, cell) <= MOST_SPEED * freeFallAt(cell)) return;
  return {
    symptom: `the water moves at ${rounded(speedAt(seen, cell), 3)} m/s, and a fall from its ` +
      `highest level would give it ${rounded(freeFallAt(cell), 3)} m/s`,
    cell,
  };
}

export function checkPlausible(problem: Problem, memory: Memory, seen: Seen): void {
  // A scheme from outside the package may show less.
  if (memory.implausible || !["eta", "h", "u"].every((name) => name in seen.fields)) return;
  const g = Number(problem.case.model.g);
  const found = runawaySpeed(problem, memory, seen, g) ?? growingEnergy(problem, memory, seen, g);
  if (!found) return;
  memory.implausible = 1;
  problem.warn(
    `The run has gone wrong by t = ${rounded(seen.t, 6)} s, at ` +
      `${placeOf(problem.grid, found.cell, " m")}: ${found.symptom}. Do not trust it from then ` +
      `on. The likely cause is ${likelyCause(problem)}.`,
  );
}
