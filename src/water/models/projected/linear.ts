/**
 * The small waves of a projected model, from its constraint alone. On a flat bed C is a matrix of
 * numbers. With m the layers' shares of the depth, and A = M + CᵀMC:
 *
 *     c² = gd·mᵀA⁻¹m,   and the velocities are in the proportions A⁻¹m
 */
import { SymmetricBand } from "../../../numerics/linear/symmetric-band.ts";
import { dot, type Vector } from "../../../numerics/vectors.ts";
import { phaseSpeed, type Response } from "../../boundaries/incident-waves.ts";
import { airyScale } from "./constraints.ts";
import { along, type Structure, velocitiesOf } from "./structure.ts";

interface SmallWave {
  /** c²/gd */
  readonly speedSquared: number;
  /** The size of each velocity, and then of each W, where the mean velocity is 1. */
  readonly sizes: readonly number[];
}

export function smallWave(structure: Structure, k: number, d: number): SmallWave {
  const { constraint, layers, tuning } = structure;
  const velocities = velocitiesOf(structure);
  const scale = tuning ? airyScale((tuning.wavenumber ?? Math.abs(k)) * d) : 1;
  const C = constraint.map(({ terms }): Vector => {
    return Float64Array.from(velocities, ([name]) => {
      const own = terms.filter(({ velocity }) => velocity === name);
      const symbols = own.map(({ coefficient, derivative: p }) => coefficient(d, 0, 0) * k ** p);
      return scale * symbols.reduce((sum, symbol) => sum + symbol, 0);
    });
  });

  const A = new SymmetricBand(velocities.length, velocities.length);
  velocities.forEach(([, mass], i) => {
    A.add(i, i, mass);
    for (let j = 0; j <= i; j++) {
      constraint.forEach(({ weight }, row) => A.add(i, j, weight * C[row][i] * C[row][j]));
    }
  });
  const m = Float64Array.from(velocities, ([name, mass]) => layers.includes(name) ? mass : 0);
  const u = m.slice();
  A.factor();
  A.solve(u);
  const speedSquared = dot(m, u);
  const sizes = [...u, ...C.map((row) => dot(row, u))].map((size) => size / speedSquared);
  return { speedSquared, sizes };
}

/** Every velocity under a linear wave. Each derivative puts it a quarter of a wave ahead. */
export function responsesOf(
  structure: Structure,
  g: number,
  dimensions: number,
): Record<string, Response> {
  const responseOf = (n: number, derivative: number, axis = 0): Response => (wave, d, heading) => {
    const size = smallWave(structure, wave.k, d).sizes[n] * phaseSpeed(wave, g, d) / d;
    // An odd derivative of a velocity is a scalar, and does not turn with the wave.
    const share = derivative % 2 === 1 ? 1 : heading[axis];
    return { gain: share * size, lead: derivative * Math.PI / 2 };
  };
  const velocities = velocitiesOf(structure);
  return Object.fromEntries([
    ...velocities.flatMap(([name], n) => {
      return Array.from(
        { length: dimensions },
        (_, axis) => [along(name, axis), responseOf(n, 0, axis)],
      );
    }),
    ...structure.constraint.map(({ name, terms }, n) => {
      const derivative = Math.max(...terms.map((term) => term.derivative));
      return [name, responseOf(velocities.length + n, derivative)];
    }),
  ]);
}
