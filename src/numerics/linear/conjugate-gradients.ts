/** Conjugate gradients on the fields of a run, with the diagonal as the preconditioner. */
import type { Fields, Memory, Numbers } from "../../core/backend.ts";
import { kernel } from "../../kernels/kernel.ts";

/** The fields that the solver needs. The caller writes `rightSide` and `diagonal`. */
export const GRADIENT_FIELDS = ["rightSide", "diagonal", "residual", "search", "product"];

const size = kernel((i: number, { rightSide, diagonal }: Fields): number => {
  return rightSide[i] * rightSide[i] / diagonal[i];
});

const start = kernel((i: number, fields: Fields): number => {
  const { rightSide, diagonal, residual, search, product } = fields;
  residual[i] = rightSide[i] - product[i];
  search[i] = residual[i] / diagonal[i];
  return residual[i] * search[i];
});

const alignment = kernel((i: number, { search, product }: Fields): number => {
  return search[i] * product[i];
});

const descend = kernel((i: number, fields: Fields, { length }: Numbers): number => {
  const { x, diagonal, residual, search, product } = fields;
  x[i] += length * search[i];
  residual[i] -= length * product[i];
  return residual[i] * residual[i] / diagonal[i];
});

const turn = kernel((i: number, fields: Fields, { kept }: Numbers): void => {
  const { diagonal, residual, search } = fields;
  search[i] = residual[i] / diagonal[i] + kept * search[i];
});

/**
 * Prepares the solve of Ax = `rightSide`, starting from the present x. `multiplier` prepares the
 * pass `product` = A times a field. The solve says whether the relative residual met the tolerance.
 */
export function conjugateGradients(
  memory: Memory,
  x: string,
  multiplier: (field: string) => () => void,
  tolerance: number,
): () => boolean {
  const numbers = { length: 0, kept: 0 };
  const [sizeOfRightSide, begin, align, step] = [size, start, alignment, descend].map((one) => {
    return memory.reduce("sum", one, numbers, { rename: { x } });
  });
  const turnSearch = memory.bind(turn, numbers);
  const [multiplyGuess, multiplySearch] = [multiplier(x), multiplier("search")];
  const most = 20 * memory.layout.cells.reduce((sum, count) => sum + count);

  return () => {
    multiplyGuess();
    let error = begin();
    const goal = tolerance ** 2 * Math.max(sizeOfRightSide(), error);
    for (let count = 0; error > goal && count < most; count++) {
      multiplySearch();
      numbers.length = error / align();
      const next = step();
      numbers.kept = next / error;
      error = next;
      turnSearch();
    }
    return error <= goal;
  };
}
