/** The bathymetry and the initial condition as polynomials. */
import type { Fields } from "../../../core/backend.ts";
import { clamp, greatest, least, mean, wrapped } from "../../../core/numbers.ts";
import { block, type Blocks, mapping } from "../../../numerics/blocks.ts";
import { cubic } from "../../../numerics/interpolation.ts";
import { legendre } from "../../../numerics/legendre.ts";
import type { Vector } from "../../../numerics/vectors.ts";
import { quadratureOf } from "./element.ts";
import { positivity } from "./limiter.ts";
import type { Mesh } from "./mesh.ts";

/** Where a case is sampled, in cell widths from the centre: at Gauss's points, then at the ends. */
export function samplePoints(degree: number): number[] {
  return [...quadratureOf(degree).points, -1, 1].map((x) => x / 2);
}

/**
 * The samples of the case. An initial condition that a script has put in place of the case's is
 * known only at the centres.
 */
function samplesOf({ options, problem }: Mesh): readonly Fields[] {
  const { bed, grid, initial, within } = problem;
  if (within!.initial === initial) return within!.samples;
  const { h, ...others } = initial;
  const count = bed.length;
  return samplePoints(options.degree).map((offset, p) => {
    const between = (field: Vector): Vector =>
      field.map((own, j) => {
        const cells = [-1, 0, 1, 2].map((n) => j + Math.floor(offset) + n)
          .map((n) => grid.periodic ? wrapped(n, count) : clamp(n, 0, count - 1));
        const [a, b, c, d] = cells.map((n) => field[n]);
        return cells.every((n) => h[n] > 0) ? cubic(a, b, c, d, wrapped(offset, 1)) : own;
      });
    const { bed: b } = within!.samples[p];
    const eta = between(h.map((depth, j) => depth + bed[j]));
    return {
      ...Object.fromEntries(Object.entries(others).map(([name, field]) => [name, between(field)])),
      bed: b,
      h: eta.map((level, j) => h[j] > 0 ? Math.max(level - b[j], 0) : 0),
    };
  });
}

/** The modes nearest to a function of the samples. */
function projected(
  { element }: Mesh,
  samples: readonly Fields[],
  value: (sample: Fields, j: number) => number,
): Vector[] {
  return element.projection[0].matrix.map((row) =>
    samples[0].bed.map((_, j) => row.reduce((sum, w, p) => sum + w * value(samples[p], j), 0))
  );
}

/** The modes of the bed. The two highest are chosen so that the bed is continuous at the faces. */
function continuousBed(mesh: Mesh, samples: readonly Fields[]): Vector[] {
  const k = mesh.options.degree;
  const modes = projected(mesh, samples, ({ bed }, j) => bed[j]);
  const [west, east] = samples.slice(-2).map(({ bed }) => bed);
  for (let j = 0; j < west.length; j++) {
    const [below, above] = [[-1, west[j]], [1, west[j + 1] ?? east[j]]].map(([end, level]) => {
      return modes.reduce((gap, mode, m) => gap - mode[j] * legendre(m, end), level);
    });
    modes[k][j] += (above + (-1) ** k * below) / 2;
    modes[k - 1][j] += (above - (-1) ** k * below) / 2;
  }
  return modes;
}

/**
 * The modes of the depth. No polynomial has the corner that the depth has at a shore, so there the
 * bed is bent instead to keep the surface level, and a lake with a beach stays at rest.
 */
function depthOver(mesh: Mesh, samples: readonly Fields[], b: readonly Vector[]): Vector[] {
  const H = projected(mesh, samples, ({ h }, j) => h[j]);
  const eta = projected(mesh, samples, ({ h, bed }, j) => h[j] + bed[j]);
  const limit = positivity(mesh, H);
  for (let j = 0; j < H[0].length; j++) {
    const wet = samples.filter(({ h }) => h[j] > 0);
    if (wet.length === samples.length && eta[0][j] > b[0][j]) {
      H.forEach((mode, m) => mode[j] = eta[m][j] - b[m][j]);
    }
    const isClear = limit(j, 0);
    if (wet.length === 0 || (wet.length === samples.length && isClear)) continue;
    const levels = Float64Array.from(wet, ({ h, bed }) => h[j] + bed[j]);
    const land = samples.filter(({ h }) => h[j] === 0).map(({ bed }) => bed[j]);
    // Water that stands above dry ground is a front, and no shore.
    if (least(land) < greatest(levels) - mesh.scalars.hDry) continue;
    b.forEach((mode, m) => mode[j] = (m === 0 ? mean(levels) : 0) - H[m][j]);
  }
  return H;
}

export interface InitialModes {
  /** The modes of the unknowns at t = 0, by the names of their fields. */
  readonly initial: Fields;
  /** The modes of the unknowns in still water. */
  readonly rest: Fields;
}

/** The initial modes. The bed and its derivatives are written into their fields too. */
export function initialModesOf(mesh: Mesh): InitialModes {
  const { element, memory, physics: { shearAt } } = mesh;
  const samples = samplesOf(mesh);
  const b = continuousBed(mesh, samples);
  const layBed = (): void => {
    mesh.modes("b").forEach((name, m) => memory.values(name).set(b[m]));
    mesh.extend("b")();
  };
  layBed();
  const derivatives = { bx: element.first, bxx: element.second, bxxx: element.third };
  for (const [name, by] of Object.entries(derivatives)) mesh.sample("b", by, name)();
  const endSlopes: Blocks = block(2, element.size, (end, m) => {
    return legendre(m, 2 * end - 1, 1) * 2 / mesh.scalars.dx;
  });
  mapping(memory, ["bxWest", "bxEast"], [[endSlopes, mesh.modes("b")]])();

  const H = depthOver(mesh, samples, b);
  layBed();
  mesh.trace("b", [1, 1])();
  mesh.sample("b", element.values)();

  const statesOf = (samples: readonly Fields[], h: Vector[]): Fields => {
    const carried = (name: "omega" | "e"): Vector[] =>
      projected(mesh, samples, (sample, j) => {
        const own = shearAt!(-sample.bed[j])[name] + (sample[name]?.[j] ?? 0);
        return sample.h[j] > 0 ? sample.h[j] * own : 0;
      });
    const q = projected(mesh, samples, ({ h, u }, j) => h[j] * (u?.[j] ?? 0));
    const all = { h, q, ...(shearAt && { hOmega: carried("omega"), he: carried("e") }) };
    const entries = Object.entries(all).flatMap(([name, modes]) => {
      return mesh.modes(name).map((field, m) => [field, modes[m]]);
    });
    return Object.fromEntries(entries);
  };
  const still = samples.map(({ bed }) => ({ bed, h: bed.map((level) => Math.max(-level, 0)) }));
  const stillDepth = b.map((mode) => mode.map((value, j) => b[0][j] < 0 ? -value : 0));
  return { initial: statesOf(samples, H), rest: statesOf(still, stillDepth) };
}
