/**
 * The rates of the unknowns without dispersion: Zefzouf (2022), eqs. 4.29 and 5.34. The pressure
 * gH²/2 and the bed's force are joined into −gH·η_x, which is 0 at rest whatever the quadrature.
 */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { type Image, mapping } from "../../../numerics/blocks.ts";
import { sequence } from "../../../numerics/passes.ts";
import { surface } from "../../kernels.ts";
import { celerity, faceFluxes, perDepth } from "./fluxes.ts";
import type { Mesh } from "./mesh.ts";

const velocity = kernel((i: number, { h, q, u }: Fields, { hStill }: Numbers): void => {
  u[i] = perDepth(q[i], h[i], hStill);
}, () => [perDepth]);

const momentum = kernel((i: number, fields: Fields, { g }: Numbers): void => {
  const { h, q, u, he, etaSlope, flux, source } = fields;
  flux[i] = u[i] * q[i] + h[i] * h[i] * he[i];
  source[i] = -g * h[i] * etaSlope[i];
});

const CARRIED = {
  hOmega: kernel((i: number, { u, hOmega, flux }: Fields): void => {
    flux[i] = u[i] * hOmega[i];
  }),
  he: kernel((i: number, { u, he, flux }: Fields): void => {
    flux[i] = u[i] * he[i];
  }),
};

/**
 * The decay is 1/2 while a long wave crosses a depth, or two cells if they are longer. As the
 * surface's highest mode nears 1% of the depth, it rises by 1 for each cell that is crossed.
 */
const smooth = kernel((i: number, fields: Fields, { g, dx, hStill }: Numbers): void => {
  const { h, highest, active, work, rate } = fields;
  const H = Math.max(h[i], hStill);
  const roughness = Math.min(100 * Math.abs(highest[i]) / H, 1);
  const decay = Math.sqrt(g * H) * (1 / (2 * Math.max(H, 2 * dx)) + roughness / dx);
  rate[i] += active[i] * decay * work[i];
});

/**
 * Damps the highest mode, which the thesis does not. With α = 1, a wave that runs into water too
 * deep for its frequency stops, and shortens without end. It gathers in the highest mode, which can
 * join up at every face, so that no flux damps it. A penalty on the jumps of the slope does, and
 * leaves the means as they are.
 */
function smoothing({ element, memory, modes, scalars }: Mesh, name: string, of: string): Pass[] {
  const highest = modes("eta").at(-1)!;
  return modes(name).slice(1).flatMap((mode, n) => {
    const row = element.smoothing.map((one) => ({ ...one, matrix: [one.matrix[n + 1]] }));
    return [
      mapping(memory, ["work"], [[row, modes(of)]]),
      memory.bind(smooth, scalars, { rename: { highest, rate: `${mode}Rate` } }),
    ];
  });
}

const waveSpeed = kernel((i: number, { h, q, he }: Fields, { g, hStill }: Numbers): number => {
  return Math.abs(perDepth(q[i], h[i], hStill)) + celerity(g, h[i], perDepth(he[i], h[i], hStill));
}, () => [perDepth, celerity]);

export interface ShallowWaterStep {
  /** Fills the ghost cells of the unknowns, and finds their values at the ends. */
  findEnds: Pass;
  /** Finds the values of the unknowns at Gauss's points, with η and u. */
  findPoints: Pass;
  findRates: Pass;
  /** The greatest speed of a wave, once the ends are found. */
  fastest(): number;
}

export function shallowWaterStep(mesh: Mesh): ShallowWaterStep {
  const { element, memory, modes, options, physics, points, scalars, unknowns } = mesh;
  const rates = (name: string, flux: string, faces: string[], ...more: Image[]): Pass => {
    return mapping(memory, modes(name).map((mode) => `${mode}Rate`), [
      [element.volume, points(flux)],
      [element.eastFace, faces.slice(0, 1)],
      [element.westFace, faces.slice(-1)],
      ...more,
    ]);
  };
  const absent = physics.shearAt ? [] : ["hOmegaWest", "hOmegaEast", "heWest", "heEast"];
  const rename = Object.fromEntries(absent.map((name) => [name, "zero"]));
  const speeds = ["West", "", "East"].map((place) => {
    const he = physics.shearAt ? `he${place}` : "zero";
    return memory.reduce("max", waveSpeed, scalars, {
      rename: { h: `h${place}`, q: `q${place}`, he },
    });
  });
  const surfaces = modes("h").map((h, m) => {
    const rename = { h, b: modes("b")[m], eta: modes("eta")[m] };
    return memory.bind(surface, scalars, { rename, margin: [1, 1] });
  });

  return {
    findEnds: sequence(
      ...unknowns.flatMap((
        one,
      ) => [mesh.extend(one, one === "q" ? -1 : 1), mesh.trace(one, [1, 1])]),
    ),
    findPoints: sequence(
      ...unknowns.map((name) => mesh.sample(name, element.values)),
      ...surfaces,
      mesh.sample("eta", element.slopes, "etaSlope"),
      mesh.pointwise(velocity),
    ),
    findRates: sequence(
      memory.bind(faceFluxes(options.flux === "hllc"), scalars, { rename, margin: [1, 0] }),
      rates("h", "q", ["Fh"]),
      mesh.pointwise(momentum),
      rates("q", "flux", ["FLeft", "FRight"], [element.projection, points("source")]),
      ...smoothing(mesh, "h", "eta"),
      ...smoothing(mesh, "q", "q"),
      ...Object.entries(physics.shearAt ? CARRIED : {}).flatMap(([name, flux]) => {
        return [mesh.pointwise(flux), rates(name, "flux", [`F${name}`])];
      }),
    ),
    fastest: () => speeds.reduce((fastest, speed) => Math.max(fastest, speed()), 0),
  };
}
