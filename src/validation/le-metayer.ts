/** Le Métayer, Gavrilyuk and Hank (2010), section 6. Where it is silent, g is 10. */
import type { Case } from "../../mod.ts";
import { mean } from "../core/numbers.ts";
import {
  atMost,
  claim,
  each,
  type Figure,
  type Paper,
  percent,
  reference,
  unreproduced,
  within,
} from "./check.ts";
import { last } from "./runs.ts";
import {
  atCourant,
  between,
  crestOf,
  damBreak,
  plateauOf,
  solitary,
  surfaceErrors,
} from "./serre-runs.ts";

const SCHEME = "le-metayer";
/** The exact depth and velocity between the rarefaction and the shock of shallow water. */
const SHALLOW = { h: 1.368977, u: 1.085343 };

async function shallowWater(): Promise<Figure[]> {
  const frame = await last({
    ...damBreak(SCHEME, { cells: 1000, g: 10 }, atCourant(57, 0.8)),
    model: { id: "shallow-water", g: 10 },
  });
  return Object.entries(SHALLOW).map(([name, value]) => {
    return claim(`plateau, ${name}`, mean(between(frame, name, -60, 20)), value, within(5e-4));
  });
}

async function solitaryWave(): Promise<Figure[]> {
  const wave = {
    x: [0, 500] as [number, number],
    cells: 1000,
    amplitude: 2.1,
    depth: 10,
    at: 100,
    g: 10,
  };
  const frame = await surfaceErrors(solitary(SCHEME, wave, atCourant(29.2, 0.8)));
  const reason = "So many steps would need a domain shorter than the distance travelled.";
  return [
    claim("relative L2 error", frame.e2, 0.06, atMost),
    reference("crest", crestOf(frame).height, 11.988, within(0.005)),
    unreproduced(reference("steps", frame.step, 937, percent(1)), 3000, reason),
  ];
}

async function loops(): Promise<Figure[]> {
  const wave = {
    x: [-120, 120] as [number, number],
    cells: 5000,
    amplitude: 12.5,
    depth: 10,
    g: 10,
  };
  const frame = await last({
    ...solitary(SCHEME, wave, atCourant(80, 0.8)),
    boundaries: "periodic",
  });
  const reason = "A first-order scheme damps this much, as Table 1 of Gavrilyuk et al. confirms.";
  return [
    unreproduced(reference("crest", crestOf(frame).height, 21.71, within(0.02)), 22.5, reason),
  ];
}

async function bore(): Promise<Figure[]> {
  const frame = await last(damBreak(SCHEME, { cells: 6000, g: 10 }, atCourant(48, 0.8)));
  const { x, height } = crestOf(frame, 100);
  return [
    claim("plateau, that of shallow water", plateauOf(frame), SHALLOW.h, within(5e-4)),
    reference("lead crest", height, 1.555, within(0.005)),
    reference("its place", x, 190.6, within(0.2)),
  ];
}

function diagonalWave(): Promise<Figure[]> {
  return each([[48, 0.23], [96, 0.14]], async ([cells, error]) => {
    const input: Case = {
      model: "serre",
      scheme: SCHEME,
      domain: { x: [0, 40], y: [0, 40], cells: [cells, cells] },
      bed: -1,
      initial: { type: "solitary", amplitude: 0.2, direction: 45 },
      boundaries: "periodic",
      time: atCourant(2, 0.8),
    };
    return reference(
      `${cells}², relative L2 error`,
      (await surfaceErrors(input)).e2,
      error,
      percent(10),
    );
  });
}

/** So viscous a column stays a cylinder, with gh²/2 + γḣ = 0. The paper gives no film. */
async function impact(): Promise<Figure[]> {
  const [height, radius, viscosity, end] = [0.035, 0.007, 0.045, 0.27];
  const { fields: { h }, setup: { grid } } = await last({
    model: { id: "viscous-serre", viscosity },
    domain: { x: [0, 0.05], cells: 5000, radial: true },
    bed: 0,
    initial: {
      h: `if(x < ${radius}, ${height}, 0.0001)`,
      u: `if(x < ${radius}, 0.09 * x / (2 * ${height}), 0)`,
    },
    time: atCourant(end, 0.8),
  });
  const slump = 1 + 9.81 * height * end / (2 * viscosity);
  const edge = grid.x[h.findIndex((depth) => depth < h[0] / 2)];
  const diameter = reference("diameter", 2 * edge, 2 * radius * Math.sqrt(slump), percent(2));
  const reason = "With the printed γ, the column cannot slump so far in that time.";
  return [
    reference("height on the axis", h[0], height / slump, percent(2)),
    unreproduced(diameter, 0.063, reason),
  ];
}

export const leMetayer: Paper = {
  name: "Le Métayer et al. (2010)",
  checks: [
    { id: "le-metayer-shallow-water", where: "§6.1.1", quick: true, run: shallowWater },
    { id: "le-metayer-solitary", where: "§6.1.2", quick: true, run: solitaryWave },
    { id: "le-metayer-loops", where: "§6.1.2", run: loops },
    { id: "le-metayer-dam-break", where: "§6.2", quick: true, run: bore },
    { id: "le-metayer-impact", where: "§6.3", run: impact },
    { id: "le-metayer-diagonal", where: "a solitary wave in 2D", quick: true, run: diagonalWave },
  ],
};
