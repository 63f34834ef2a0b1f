/** What a frame shows of the polynomials: their integrals, and their values at the centres. */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { greatest, least } from "../../../core/numbers.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { mapping } from "../../../numerics/blocks.ts";
import { sequence } from "../../../numerics/passes.ts";
import { largest, total } from "../../../numerics/vectors.ts";
import { type Observer, observer } from "../../diagnostics.ts";
import { perDepth } from "./fluxes.ts";
import type { Mesh } from "./mesh.ts";

/** Counted from still water, with w = u·b_x − H·u_x/2. The shear holds H³e/2. */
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

/** `prepare` finds the values and the derivatives at the points. */
export function meshObserver(mesh: Mesh, prepare: Pass): Observer {
  const { element, memory, modes, points, problem: { bed }, scalars } = mesh;
  const means = observer(mesh, { energy: (i, { energy }) => energy[i] }, scalars);
  const findEnergy = sequence(
    prepare,
    mesh.pointwise(density),
    mapping(memory, ["energy"], [[element.projection, points("source")]]),
  );
  const centres = ["h", "q", "b"].map((name) => {
    const find = mapping(memory, ["work"], [[element.centre, modes(name)]]);
    return (): Float64Array => {
      find();
      return memory.values("work").slice();
    };
  });

  return {
    trackRunup: means.trackRunup,
    async observe(isLast) {
      findEnergy();
      const [H, q, b] = centres.map((find) => find());
      const isWet = (j: number): boolean => H[j] > scalars.hDry && H[j] + b[j] > bed[j];
      const eta = H.map((depth, j) => isWet(j) ? depth + b[j] : bed[j]);
      const h = eta.map((level, j) => level - bed[j]);
      const u = q.map((flow, j) => isWet(j) ? perDepth(flow, H[j], scalars.hStill) : 0);
      const wet = eta.filter((_, j) => isWet(j));
      const momentum = scalars.dx * total(memory.values("q"));
      const extremes = wet.length > 0 && { etaMin: least(wet), etaMax: greatest(wet) };
      const { diagnostics } = await means.observe(isLast);
      return {
        fields: { eta, h, u },
        diagnostics: { ...diagnostics, ...extremes, momentum, speedMax: largest(u) },
      };
    },
  };
}
