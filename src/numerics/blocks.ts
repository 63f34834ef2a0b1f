/** Linear maps from some fields to others, which are the same in every cell of a line. */
import type { Fields, Kernel, Memory, Numbers, Pass, PassOptions } from "../core/backend.ts";
import { kernel } from "../kernels/kernel.ts";
import { sequence } from "./passes.ts";

type Matrix = readonly (readonly number[])[];

/** A sum of matrices, each of which reads the cell that is `shift` away. */
export type Blocks = readonly { readonly shift: number; readonly matrix: Matrix }[];

/** One matrix, by its entries. It has at most seven columns. */
export function block(
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number,
  shift = 0,
): Blocks {
  const row = (_: unknown, r: number): number[] => {
    return Array.from({ length: columns }, (_, c) => entry(r, c));
  };
  return [{ shift, matrix: Array.from({ length: rows }, row) }];
}

/** The map that does `inner` and then `outer`, with one matrix for each shift. */
export function compose(outer: Blocks, inner: Blocks): Blocks {
  const pairs = outer.flatMap((a) => inner.map((b) => ({ a, b })));
  return [...Map.groupBy(pairs, ({ a, b }) => a.shift + b.shift)].flatMap(([shift, group]) => {
    const entry = (r: number, c: number): number => {
      const terms = group.flatMap(({ a, b }) => a.matrix[r].map((one, k) => one * b.matrix[k][c]));
      return terms.reduce((sum, term) => sum + term);
    };
    return block(outer[0].matrix.length, inner[0].matrix[0].length, entry, shift);
  });
}

const kernels = new Map<string, Kernel>();

/** The compiler drops the terms beyond `count`. */
function weightedSum(count: number, shift: number, adds: boolean): Kernel {
  const key = [count, shift, adds].join();
  const cell = kernel((i: number, fields: Fields, numbers: Numbers): void => {
    const { sum, q0, q1, q2, q3, q4, q5, q6 } = fields;
    const { w0, w1, w2, w3, w4, w5, w6 } = numbers;
    const j = i + shift;
    const one = adds ? sum[i] + w0 * q0[j] : w0 * q0[j];
    const two = count > 1 ? one + w1 * q1[j] : one;
    const three = count > 2 ? two + w2 * q2[j] : two;
    const four = count > 3 ? three + w3 * q3[j] : three;
    const five = count > 4 ? four + w4 * q4[j] : four;
    const six = count > 5 ? five + w5 * q5[j] : five;
    sum[i] = count > 6 ? six + w6 * q6[j] : six;
  }, () => [count, shift, adds]);
  return kernels.get(key) ?? kernels.set(key, cell).get(key)!;
}

/** A map, and the fields that it reads. */
export type Image = readonly [blocks: Blocks, inputs: readonly string[]];

/** A pass that sets some fields to a sum of images. */
export function mapping(
  memory: Memory,
  outputs: readonly string[],
  images: readonly Image[],
  margin?: PassOptions["margin"],
): Pass {
  const parts = images.flatMap(([blocks, inputs]) => blocks.map((one) => ({ ...one, inputs })));
  return sequence(...outputs.flatMap((sum, row) => {
    return parts.map(({ shift, matrix, inputs }, part) => {
      const slots = Array.from({ length: 7 }, (_, n) => n);
      const weights = Object.fromEntries(slots.map((n) => [`w${n}`, matrix[row][n] ?? 0]));
      const names = Object.fromEntries(inputs.map((name, n) => [`q${n}`, name]));
      const cell = weightedSum(inputs.length, shift, part > 0);
      return memory.bind(cell, weights, { rename: { ...names, sum }, margin });
    });
  }));
}
