/** The ghost cells: mirrors, rings, and the water that stands beyond an open side. */
import type { Extension, Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import {
  axisOf,
  type Boundary,
  type Inflow,
  inwardOf,
  type Side,
  sidesOf,
  type Zone,
} from "../../../core/boundary.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { sequence } from "../../../numerics/passes.ts";
import { riseBeyond } from "../../terms/friction.ts";
import type { Context } from "./context.ts";
import { edgeTargets, stripOf } from "./targets.ts";

/** √(g(D + ξ)) − √(gD), with no cancellation. */
function gain(g: number, D: number, xi: number): number {
  return g * xi / Math.max(Math.sqrt(g * Math.max(D + xi, 0)) + Math.sqrt(g * D), 1e-30);
}

/**
 * An edge with no zone. The Riemann invariant that comes in is that of the incident wave, and the
 * one that goes out is that of the edge cell, whose copy the ghost cell holds. With the velocity u
 * pointing inward, c₀ = √(gD) and δ(ξ) = √(g(D + ξ)) − c₀:
 *
 *     u = 2δ(ξ_I) − δ(ξ₁) + u₁/2,   ξ = e(2c₀ + e)/g,   e = δ(ξ_I) + δ(ξ₁)/2 − u₁/4
 *
 * Beyond ground that starts dry, the water stands no higher than on it, so no sea comes in there.
 */
const openEdge = kernel((i: number, fields: Fields, numbers: Numbers): void => {
  const { b, h, eta, across, along, s, w, xiRest, xiTarget, alongTarget } = fields;
  const { g, inward, strength } = numbers;
  const isLand = xiRest[i] <= Math.min(b[i], 0);
  const level = Math.max(b[i], isLand ? Math.min(eta[i], 0) : 0);
  const D = level - b[i];
  const c0 = Math.sqrt(g * D);
  const share = D > 0 && !isLand ? strength : 0;
  const incoming = gain(g, D, share * xiTarget[i]);
  const outgoing = gain(g, D, eta[i] - level) - inward * across[i] / 2;
  const u = 2 * incoming - outgoing;
  const e = Math.max(incoming + outgoing / 2, -c0);
  const xi = e * (2 * c0 + e) / g;
  h[i] = Math.max(xi + D, 0);
  eta[i] = xi + level;
  across[i] = inward * u;
  along[i] = u > 0 ? share * alongTarget[i] : along[i];
  s[i] = 0;
  w[i] = 0;
}, () => [gain]);

/**
 * What an inflow does not impose follows the edge cell. A bank is a wall. A level alone is the total
 * head of the water that enters, as from a reservoir, which gives at most the critical flow.
 */
function inflowing({ given }: Inflow, side: Side, layer: number): Kernel {
  const [isAlongY, inward] = [axisOf(side) === 1, inwardOf(side)];
  const [hasLevel, hasDepth] = [!!given.eta, !!given.h];
  const [hasSpeed, hasDischarge] = [!!given.across, !!given.discharge];
  const isReservoir = (hasLevel || hasDepth) && !hasSpeed && !hasDischarge;
  return kernel(
    (i: number, fields: Fields, imposed: Numbers, row: number): void => {
      const { b, xi, h, eta, across, along, s, w } = fields;
      const { g, spacing, banks, discharge } = imposed;
      const isBank = !hasLevel && b[i] > banks;
      const second = i + inward * (layer + 1) * (isAlongY ? row : 1);
      const within = eta[i] - (xi[second] + Math.max(b[second], 0));
      const rise = isBank ? 0 : riseBeyond(within, h[i], inward * across[i], spacing, imposed);
      // A discharge onto dry ground comes in at the critical depth, and none leaves faster.
      const critical = Math.cbrt(Math.max(inward * discharge, 0) ** 2 / g);
      const own = hasLevel
        ? imposed.eta - (b[i] + rise / 2)
        : hasDepth
        ? imposed.h
        : Math.max(h[i], critical);
      const head = Math.max(own, 0);
      const drawn = Math.min(inward * across[i], Math.sqrt(2 / 3 * g * head));
      const lost = isReservoir ? Math.max(drawn, 0) ** 2 / (2 * g) : 0;
      const depth = isBank ? h[i] : head - lost;
      const free = isReservoir ? inward * drawn : across[i];
      const carried = Math.max(depth > 0 ? inward * discharge / depth : 0, -Math.sqrt(g * depth));
      const speed = hasDischarge ? inward * carried : hasSpeed ? imposed.across : free;
      eta[i] += depth - h[i] + layer * rise;
      h[i] = depth;
      across[i] = isBank ? -across[i] : speed;
      along[i] = inward * across[i] > 0 ? imposed.along : along[i];
      s[i] = 0;
      w[i] = 0;
    },
    () => [
      riseBeyond,
      hasLevel,
      hasDepth,
      hasSpeed,
      hasDischarge,
      isReservoir,
      isAlongY,
      inward,
      layer,
    ],
  );
}

const hydrostatic = kernel((i: number, { mask }: Fields): void => {
  mask[i] = 0;
});

function isOpen(boundary: Boundary): boundary is Inflow | Zone {
  return boundary.type === "inflow" || (boundary.type === "zone" && boundary.width === 0);
}

type Beyond = (t: number) => void;

function renameAt(side: Side): Record<string, string> {
  const [across, along] = axisOf(side) === 0 ? ["u", "v"] : ["v", "u"];
  return { across, along, alongTarget: "hvTarget" };
}

/** Turns the copies of the edge cells into the water beyond an open edge at time t. */
function beyondEdge(run: Context, side: Side, zone: Zone): Beyond {
  const { memory, parameters: { g } } = run;
  const region = stripOf(memory.layout, side, -memory.layout.ghosts, 0);
  const numbers = { g, inward: inwardOf(side), strength: 0 };
  const pass = memory.bind(openEdge, numbers, { region, rename: renameAt(side) });
  const writeTargets = edgeTargets(run, side, zone, region);
  return (t) => {
    numbers.strength = writeTargets(t);
    pass();
  };
}

/** Turns them into the water beyond an inflow. */
function beyondInflow({ memory, scalars }: Context, side: Side, inflow: Inflow): Beyond {
  const spacing = [scalars.dx, scalars.dy][axisOf(side)];
  const numbers: Record<string, number> = { ...scalars, spacing, banks: inflow.banks };
  const imposed = Object.entries(inflow.given);
  for (const [name] of imposed) numbers[name] = 0;
  const pass = sequence(...[1, 2].map((layer) => {
    const region = stripOf(memory.layout, side, -layer, 1 - layer);
    return memory.bind(inflowing(inflow, side, layer), numbers, { region, rename: renameAt(side) });
  }));
  return (t) => {
    for (const [name, at] of imposed) numbers[name] = at?.(t) ?? 0;
    pass();
  };
}

export interface Sides {
  extend(name: string): Pass;
  /** Fills the ghost cells of h, η, u, v, s and w at time t. */
  fill(t: number): void;
  /** Makes the cells at an open side hydrostatic. Otherwise a third of a wave would come back. */
  hydrostaticAtOpenSides: Pass;
}

export function sides(run: Context): Sides {
  const { bind, memory, problem: { boundaries, grid } } = run;
  const extensionOf = (name: string, side: Side): Extension => {
    const boundary = boundaries[side]!;
    if (boundary.type === "periodic") return "periodic";
    if (isOpen(boundary)) return "edge";
    return name === ["u", "v"][axisOf(side)] ? "odd" : "even";
  };
  const extend = (name: string): Pass => {
    const extensions = sidesOf(grid).map((side) => [side, extensionOf(name, side)]);
    return memory.extend(name, Object.fromEntries(extensions));
  };

  const extendAll = sequence(...["h", "eta", "u", "v", "s", "w"].map(extend));
  const open = sidesOf(grid).filter((side) => isOpen(boundaries[side]!));
  const waters = open.map((side) => {
    const boundary = boundaries[side] as Inflow | Zone;
    return boundary.type === "zone"
      ? beyondEdge(run, side, boundary)
      : beyondInflow(run, side, boundary);
  });
  return {
    extend,
    fill(t) {
      extendAll();
      for (const water of waters) water(t);
    },
    hydrostaticAtOpenSides: sequence(
      ...open.map((side) => bind(hydrostatic, { region: stripOf(memory.layout, side, 0, 1) })),
    ),
  };
}
