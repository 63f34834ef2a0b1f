/**
 * The second part of the splitting, by differences of fourth order: Lteif and Gerbi (2022), eq. 41.
 * The surface stands still, and
 *
 *     v_t = gζ_x/α − A⁻¹[gζ_x/α + N]
 *
 * The paper turns the cells' means into values at their right faces first, by eq. 40, and back
 * afterwards. That gains no order over the splitting's second, and has no mirror image at a wall,
 * so the means are used as they are.
 */
import type { Fields, Memory, Numbers, Pass } from "../../../core/backend.ts";
import type { Grid } from "../../../core/grid.ts";
import { wrapped } from "../../../core/numbers.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { central, type Stencil } from "../../../numerics/differences.ts";
import { SymmetricBand } from "../../../numerics/linear/symmetric-band.ts";
import { extension, sequence } from "../../../numerics/passes.ts";
import { FORMS, type Parameters } from "../../models/extended-boussinesq/forms.ts";

const [D1, D2, D4] = [central(1, 2), central(2, 2), central(4, 3)];
const REACH = 3;

export const FIELDS = ["zetaX", "smoothed", "w1XXXX", "w2X", "w2XX", "frozen", "square", "squareX"];

/** A stencil's weights at the offsets 0 to 3. */
function weightsOf({ first, weights, derivative }: Stencil, dx: number): number[] {
  return [0, 1, 2, 3].map((offset) => (weights[offset - first] ?? 0) / dx ** derivative);
}

const oddDifference = kernel((i: number, { q, out }: Fields, { w1, w2 }: Numbers): void => {
  out[i] = w1 * (q[i + 1] - q[i - 1]) + w2 * (q[i + 2] - q[i - 2]);
});

const evenDifference = kernel((i: number, { q, out }: Fields, { w1, w2, w3 }: Numbers): void => {
  const twice = 2 * q[i];
  out[i] = w1 * (q[i + 1] + q[i - 1] - twice) + w2 * (q[i + 2] + q[i - 2] - twice) +
    w3 * (q[i + 3] + q[i - 3] - twice);
});

/** All of gζ_x/α + N that does not hold v. */
const frozenPart = kernel((i: number, fields: Fields, numbers: Numbers): void => {
  const { h, zetaX, w1XXXX, w2X, w2XX, frozen } = fields;
  const { g, alpha, d } = numbers;
  const linear = (7 - 5 * alpha) / 45 * (d * d * d * d) * w1XXXX[i];
  const nonlinear = d * (2 / 3 * (h[i] - d) * w2XX[i] + zetaX[i] * w2X[i]);
  frozen[i] = g * (zetaX[i] / alpha + linear + nonlinear);
});

const squared = kernel((i: number, { square }: Fields): void => {
  square[i] *= square[i];
});

const load = kernel((i: number, { frozen, squareX, uRate }: Fields, { d }: Numbers): void => {
  uRate[i] = frozen[i] + 2 / 3 * d * d * squareX[i];
});

const rate = kernel((i: number, { zetaX, uRate }: Fields, { g, alpha }: Numbers): void => {
  uRate[i] = g * zetaX[i] / alpha - uRate[i];
});

/** The factors of 1 + second·∂² + fourth·∂⁴, for a field that is odd in a wall. */
function factored({ x, dx, periodic }: Grid, second: number, fourth: number): SymmetricBand {
  const count = x.length;
  const [two, four] = [weightsOf(D2, dx), weightsOf(D4, dx)];
  const matrix = new SymmetricBand(count, REACH, periodic);
  for (let j = 0; j < count; j++) {
    matrix.add(j, j, 1);
    for (let offset = -REACH; offset <= REACH; offset++) {
      const weight = second * two[Math.abs(offset)] + fourth * four[Math.abs(offset)];
      const place = wrapped(j + offset, periodic ? count : 2 * count);
      const column = place < count ? place : 2 * count - 1 - place;
      if (column <= j) matrix.add(j, column, place < count ? weight : -weight);
    }
  }
  matrix.factor();
  return matrix;
}

export interface Dispersive {
  /**
   * Finds the derivatives of the surface, once a step. This and the two passes below need the ghost
   * cells of h and u.
   */
  freeze: Pass;
  /** Writes gζ_x/α + N into `uRate`. */
  findLoad: Pass;
  /** Turns `uRate` into v_t. */
  solve: Pass;
}

export function dispersive(
  memory: Memory,
  grid: Grid,
  { form, alpha }: Parameters,
  scalars: Numbers,
): Dispersive {
  const { d } = scalars;
  const { extended, smooth } = FORMS[form];
  const difference = (stencil: Stencil, q: string, out: string): Pass => {
    const [, w1, w2, w3] = weightsOf(stencil, grid.dx);
    const cell = stencil.derivative === 1 ? oddDifference : evenDifference;
    return memory.bind(cell, { w1, w2, w3 }, { rename: { q, out } });
  };
  const extend = (name: string, parity: "even" | "odd"): Pass => {
    return extension(memory, grid, name, () => parity);
  };
  const inverse = (fourth: number, name: string): Pass => {
    const matrix = factored(grid, -alpha / 3 * d ** 2, fourth);
    const field = memory.values(name);
    return () => matrix.solve(field);
  };
  const [w1, w2] = smooth.map((isSmooth) => isSmooth ? "smoothed" : "zetaX");
  const smoothing = (): Pass[] => {
    return [difference(D1, "h", "smoothed"), inverse(0, "smoothed"), extend("smoothed", "odd")];
  };
  // In the standard form the fields that these would write stay 0.
  const ofSurface = (): Pass[] => [
    extend("zetaX", "odd"),
    ...smooth[0] ? smoothing() : [],
    difference(D4, w1, "w1XXXX"),
    difference(D1, w2, "w2X"),
    difference(D2, w2, "w2XX"),
  ];
  const ofVelocity = (): Pass[] => [
    difference(D1, "u", "square"),
    memory.bind(squared, scalars),
    extend("square", "even"),
    difference(D1, "square", "squareX"),
  ];
  return {
    freeze: sequence(
      difference(D1, "h", "zetaX"),
      ...extended ? ofSurface() : [],
      memory.bind(frozenPart, scalars),
    ),
    findLoad: sequence(...extended ? ofVelocity() : [], memory.bind(load, scalars)),
    solve: sequence(
      inverse(extended ? alpha / 45 * d ** 4 : 0, "uRate"),
      memory.bind(rate, scalars),
    ),
  };
}
