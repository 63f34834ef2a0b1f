/** Reconstructions: from the means `q` of the cells to their edges, `west` and `east`. */
import type { Fields, Kernel, Numbers } from "../core/backend.ts";
import type { Named } from "../core/frame.ts";
import type { Piece } from "../core/scheme.ts";
import { kernel } from "../kernels/kernel.ts";

/** A piece for `reconstruct()`: from the means of the cells to the values at their edges. */
export interface Reconstruction extends Piece {
  /** How many neighbours it reads on each side. */
  readonly reach: number;
  /** Writes `west` and `east` from `q`. The field `smooth` is 1 where no limiter is needed. */
  readonly edges: Kernel;
}

const alongY = new WeakMap<Kernel, Kernel>();

/**
 * The kernel that writes the south and north edges, as `west` and `east`. Only the built-in
 * reconstructions have one.
 */
export function edgesAcross({ edges }: Reconstruction): Kernel | undefined {
  return alongY.get(edges);
}

function reconstruction(
  name: Named,
  reach: number,
  edgesOn: (isAcross: boolean) => Kernel,
): Reconstruction {
  const edges = edgesOn(false);
  alongY.set(edges, edgesOn(true));
  return { name, reach, edges };
}

/** The change across a cell, from those to the cells behind and ahead. */
type Slope = (behind: number, ahead: number, fields: Fields, i: number) => number;

function linear(name: Named, slope: Slope): Reconstruction {
  const edgesOn = (isAcross: boolean): Kernel =>
    kernel((i: number, fields: Fields, _: Numbers, row: number): void => {
      const { q, west, east } = fields;
      const step = isAcross ? row : 1;
      const change = slope(q[i] - q[i - step], q[i + step] - q[i], fields, i);
      west[i] = q[i] - change / 2;
      east[i] = q[i] + change / 2;
    }, () => [slope, isAcross]);
  return reconstruction(name, 1, edgesOn);
}

/**
 * The change from a cell's mean to the edge ahead, given the changes from cell to cell in that
 * direction.
 */
type Rise = (behind: number, ahead: number, farBehind: number, farAhead: number) => number;

/** A reconstruction whose two edges are mirror images of one formula. */
function biased(name: Named, reach: 1 | 2, rise: Rise): Reconstruction {
  const edgesOn = (isAcross: boolean): Kernel =>
    kernel((i: number, { q, west, east }: Fields, _: Numbers, row: number): void => {
      const step = isAcross ? row : 1;
      const behind = q[i] - q[i - step];
      const ahead = q[i + step] - q[i];
      const farBehind = q[i - step] - q[i - reach * step];
      const farAhead = q[i + reach * step] - q[i + step];
      west[i] = q[i] - rise(ahead, behind, farAhead, farBehind);
      east[i] = q[i] + rise(behind, ahead, farBehind, farAhead);
    }, () => [rise, reach, isAcross]);
  return reconstruction(name, reach, edgesOn);
}

/** The minmod function: of three values with one sign the least in size, and otherwise 0. */
export function minmod3(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b, c), 0) + Math.min(Math.max(a, b, c), 0);
}

/** The change across a cell by the generalised minmod limiter: Zoppou et al. (2017), eq. 51. */
export const minmodSlope = kernel((behind: number, ahead: number, theta: number): number => {
  return minmod3(theta * behind, (behind + ahead) / 2, theta * ahead);
}, () => [minmod3]);

/** Each cell keeps its mean: first order. */
export function constant(): Reconstruction {
  const edges = kernel((i: number, { q, west, east }: Fields): void => {
    west[i] = q[i];
    east[i] = q[i];
  });
  return reconstruction({ id: "constant" }, 0, () => edges);
}

/** Centred slopes with no limiter. */
export function centred(): Reconstruction {
  return linear({ id: "centred" }, (behind, ahead) => (behind + ahead) / 2);
}

/** Limited slopes. `theta` runs from 1, which damps most, to 2. */
export function minmod({ theta = 1.2 }: { theta?: number } = {}): Reconstruction {
  const slope: Slope = (behind, ahead) => minmodSlope(behind, ahead, theta);
  return linear({ id: "minmod", theta }, kernel(slope, () => [minmodSlope, theta]));
}

/** Van Leer's monotonised central limiter, which is `minmod` with a `theta` of 2. */
export function mc(): Reconstruction {
  return { ...minmod({ theta: 2 }), name: { id: "mc" } };
}

/** Van Leer's harmonic mean of the two slopes. */
export function vanLeer(): Reconstruction {
  return linear({ id: "van-leer" }, (behind, ahead) => {
    return behind * ahead > 0 ? 2 * behind * ahead / (behind + ahead) : 0;
  });
}

/** Centred slopes where the flow is smooth, since a limiter clips crests; `minmod` elsewhere. */
export function hybrid({ theta = 1.2 }: { theta?: number } = {}): Reconstruction {
  const slope: Slope = (behind, ahead, { smooth }, i) => {
    return smooth[i] > 0 ? (behind + ahead) / 2 : minmodSlope(behind, ahead, theta);
  };
  return linear({ id: "hybrid", theta }, kernel(slope, () => [minmodSlope, theta]));
}

/** The parabola that has the means of three cells: third order, with no limiter. */
export function parabolic(): Reconstruction {
  return biased({ id: "parabolic" }, 1, (behind, ahead) => (behind + 2 * ahead) / 6);
}

/** That parabola under Koren's limiter: Zoppou et al. (2017), eq. 53, without its division. */
export function koren(): Reconstruction {
  const rise: Rise = (behind, ahead) => minmod3(behind, (behind + 2 * ahead) / 6, ahead);
  return biased({ id: "koren" }, 1, kernel(rise, () => [minmod3]));
}

/** The weight of a stencil with the roughness β, by Jiang and Shu (1996). */
function weight(ideal: number, beta: number): number {
  return ideal / ((1e-6 + beta) * (1e-6 + beta));
}

/** Weighted essentially non-oscillatory, of third order. */
export function weno3(): Reconstruction {
  const rise: Rise = (behind, ahead) => {
    const w0 = weight(1, behind * behind);
    const w1 = weight(2, ahead * ahead);
    return (w0 * behind + w1 * ahead) / (2 * (w0 + w1));
  };
  return biased({ id: "weno3" }, 1, kernel(rise, () => [weight]));
}

function roughness(second: number, first: number): number {
  return 13 / 12 * second * second + first * first / 4;
}

/** Weighted essentially non-oscillatory, of fifth order. */
export function weno5(): Reconstruction {
  const rise: Rise = (behind, ahead, farBehind, farAhead) => {
    const w0 = weight(1, roughness(behind - farBehind, 3 * behind - farBehind));
    const w1 = weight(6, roughness(ahead - behind, ahead + behind));
    const w2 = weight(3, roughness(farAhead - ahead, 3 * ahead - farAhead));
    const r0 = 5 * behind - 2 * farBehind;
    const r1 = behind + 2 * ahead;
    const r2 = 4 * ahead - farAhead;
    return (w0 * r0 + w1 * r1 + w2 * r2) / (6 * (w0 + w1 + w2));
  };
  return biased({ id: "weno5" }, 2, kernel(rise, () => [weight, roughness]));
}
