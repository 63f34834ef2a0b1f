/** What a frame shows of the polynomials: their integrals, and their values at the centres. */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { identity, kernel } from "../../../kernels/kernel.ts";
import { mapping } from "../../../numerics/blocks.ts";
import { sequence } from "../../../numerics/passes.ts";
import { integral, type WaterDiagnostics, waterDiagnostics } from "../../diagnostics.ts";
import { perDepth } from "./fluxes.ts";
import type { Mesh } from "./mesh.ts";

/**
 * The density of energy, counted from still water, with w = u·b_x − H·u_x/2. The shear holds H³e/2.
 */
const density = kernel((i: number, fields: Fields, { g, alpha }: Numbers): void => {
  const { h, u, ux, b, bx, etaX, he, active, source } = fields;
  const H = h[i];
  const w = u[i] * bx[i] - H * ux[i] / 2;
  const vertical = alpha * H * (w * w + H * H * ux[i] * ux[i] / 12);
  const improved = (alpha - 1) * g / 3 * H * H * etaX[i] * etaX[i];
  const land = Math.max(b[i], 0);
  const potential = g * ((H + b[i]) * (H + b[i]) - land * land);
  source[i] = (H * u[i] * u[i] + potential + H * H * he[i] + active[i] * (vertical + improved)) / 2;
});

/** Turns the values at the centre of a cell into those that a frame shows, over the case's bed. */
const atCentre = kernel((i: number, fields: Fields, { hDry, hStill }: Numbers): void => {
  const { hCentre: h, qCentre: q, bCentre: b, bGiven, etaCentre, uCentre } = fields;
  const isWet = h[i] > hDry && h[i] + b[i] > bGiven[i];
  etaCentre[i] = isWet ? h[i] + b[i] : bGiven[i];
  uCentre[i] = isWet ? perDepth(q[i], h[i], hStill) : 0;
  h[i] = etaCentre[i] - bGiven[i];
}, () => [perDepth]);

/** `prepare` finds the values and the derivatives at the points. */
export function diagnosticsOf(mesh: Mesh, prepare: Pass): WaterDiagnostics {
  const { element, memory, modes, points, problem } = mesh;
  memory.values("bGiven").set(problem.bed);
  const findValues = sequence(
    prepare,
    mesh.pointwise(density),
    mapping(memory, ["energy"], [[element.projection, points("source")]]),
    ...["h", "q", "b"].map((q) => mapping(memory, [`${q}Centre`], [[element.centre, modes(q)]])),
    mesh.bind(atCentre),
  );
  const { trackRunup, observe } = waterDiagnostics(mesh, {
    energy: (i, { energy }) => energy[i],
    measures: {
      mass: integral(mesh, identity, { q: "h" }),
      momentum: integral(mesh, identity, { q: "q" }),
    },
    rename: { h: "hCentre", eta: "etaCentre", u: "uCentre" },
    storesSurface: true,
  });
  return {
    trackRunup,
    observe(isLast) {
      findValues();
      return observe(isLast);
    },
  };
}
