/**
 * Tridiagonal systems that need not be symmetric, held in the fields of a 1D run. Row j is
 *
 *     rowSum·x_j + lower·(x_{j−1} − x_j) + upper·(x_{j+1} − x_j) = r_j
 *
 * On a fine grid the diagonal is thousands of times the sum, which single precision would lose.
 */
import type { Fields, Kernel, Memory, Pass } from "../../core/backend.ts";
import { kernel } from "../../kernels/kernel.ts";
import { copying, sequence } from "../passes.ts";

export const ROWS = ["lower", "upper", "rowSum", "known"];
/** The further fields that the solvers write. */
export const SPARE_ROWS = ROWS.map((name) => `${name}Next`);

/**
 * What the ghost value of x is: the opposite of the last cell, its copy, a given value, or the far
 * end.
 */
export type RowEnd = "odd" | "edge" | "given" | "periodic";

/** Prepares the solve, into a field, of rows that are closed at their ends or are periodic. */
export type RowSolver = (memory: Memory, solution: string, isRing: boolean) => Pass;

/** r = Ax, with the ghosts of x. */
export const rowProduct = kernel((i: number, { lower, upper, rowSum, x, r }: Fields): void => {
  r[i] = rowSum[i] * x[i] + lower[i] * (x[i - 1] - x[i]) + upper[i] * (x[i + 1] - x[i]);
});

/** Eliminates the ghost value from an end row. */
function closure(end: RowEnd, outward: 1 | -1): Kernel {
  const sign = end === "odd" ? -1 : end === "edge" ? 1 : 0;
  return kernel((i: number, { outer, rowSum, known, x }: Fields): void => {
    known[i] -= sign === 0 ? outer[i] * x[i + outward] : 0;
    rowSum[i] += (sign - 1) * outer[i];
    outer[i] = 0;
  }, () => [sign, outward]);
}

/** Prepares x = A⁻¹r. The solve overwrites the rows. */
export function solveRows(
  memory: Memory,
  { x, r }: { x: string; r: string },
  [left, right]: readonly RowEnd[],
  solver: RowSolver,
): Pass {
  const [cells] = memory.layout.cells;
  const close = (end: RowEnd, outward: 1 | -1, outer: string, cell: number): Pass => {
    const options = { rename: { x, outer }, region: [[cell, cell + 1]] } as const;
    return memory.bind(closure(end, outward), {}, options);
  };
  const isRing = left === "periodic";
  return sequence(
    copying(memory, { [r]: "known" }),
    ...(isRing ? [] : [close(left, -1, "lower", 0), close(right, 1, "upper", cells - 1)]),
    solver(memory, x, isRing),
  );
}

/** Keeps what decays along the rows out of the subnormal numbers, which are slow. */
const TINY = 1e-200;

/**
 * Gaussian elimination, which finds each x_j as y_j − z_j·x_last, and so serves a periodic grid
 * too.
 */
export const elimination: RowSolver = (memory, solution) => {
  const [a, c, s, r] = ROWS.map((name) => memory.values(name));
  const [x, z] = [memory.values(solution), memory.values(SPARE_ROWS[0])];
  const last = x.length - 1;
  return () => {
    for (let j = 0, cj = 0, yj = 0, zj = -1; j < last; j++) {
      const inverse = 1 / (s[j] - a[j] - c[j] - a[j] * cj);
      cj = c[j] *= inverse;
      yj = r[j] = (r[j] - a[j] * yj) * inverse;
      zj = z[j] = TINY - a[j] * zj * inverse;
    }
    for (let j = last - 1, yj = 0, zj = -1; j >= 0; j--) {
      yj = r[j] -= c[j] * yj;
      zj = z[j] += TINY - c[j] * zj;
    }
    const pivot = s[last] - a[last] * (1 + z[last - 1]) - c[last] * (1 + z[0]);
    const xLast = x[last] = (r[last] - a[last] * r[last - 1] - c[last] * r[0]) / pivot;
    for (let j = 0; j < last; j++) x[j] = r[j] - z[j] * xLast;
  };
};

/** The ghost cells that cyclic reduction needs: the longest of its strides. */
export const LONGEST_STRIDE = 1024;

const normalize = kernel((i: number, { lower, upper, rowSum, known }: Fields): void => {
  const inverse = 1 / (rowSum[i] - lower[i] - upper[i]);
  lower[i] *= inverse;
  upper[i] *= inverse;
  rowSum[i] *= inverse;
  known[i] *= inverse;
});

/** Each row, whose diagonal is 1, eliminates its neighbours by their own rows. */
function reduction(stride: number): Kernel {
  return kernel((i: number, fields: Fields): void => {
    const { a, c, s, r, aNext, cNext, sNext, rNext } = fields;
    const lower = -a[i] * a[i - stride];
    const upper = -c[i] * c[i + stride];
    const sum = s[i] - a[i] * s[i - stride] - c[i] * s[i + stride];
    const inverse = 1 / (sum - lower - upper);
    aNext[i] = lower * inverse;
    cNext[i] = upper * inverse;
    sNext[i] = sum * inverse;
    rNext[i] = (r[i] - a[i] * r[i - stride] - c[i] * r[i + stride]) * inverse;
  }, () => [stride]);
}

const divide = kernel((i: number, { s, r, x }: Fields): void => {
  x[i] = r[i] / s[i];
});

/**
 * Parallel cyclic reduction (Hockney and Jesshope 1981), all in kernels. Each level doubles the
 * distance between the unknowns of a row, until they lie `reach` cells apart and no longer couple.
 * Beyond closed ends it reads ghost rows, which must be zero.
 */
export function cyclicReduction(reach: number): RowSolver {
  return (memory, x, isRing) => {
    const [cells] = memory.layout.cells;
    const passes = [memory.bind(normalize, {})];
    let [from, to] = [ROWS, SPARE_ROWS];
    for (let stride = 1; stride < reach; stride *= 2) {
      const [[a, c, s, r], [aNext, cNext, sNext, rNext]] = [from, to];
      const rename = { a, c, s, r, aNext, cNext, sNext, rNext };
      const ring = { left: "periodic", right: "periodic" } as const;
      if (isRing) passes.push(...from.map((name) => memory.extend(name, ring)));
      passes.push(memory.bind(reduction(stride % cells), {}, { rename }));
      [from, to] = [to, from];
    }
    passes.push(memory.bind(divide, {}, { rename: { s: from[2], r: from[3], x } }));
    return sequence(...passes);
  };
}
