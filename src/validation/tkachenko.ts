/** Tkachenko, Gavrilyuk and Massoni (2022), section 5. */
import type { Case } from "../../mod.ts";
import { greatest } from "../core/numbers.ts";
import {
  atMost,
  claim,
  each,
  type Figure,
  type Paper,
  percent,
  reference,
  within,
} from "./check.ts";
import { all, frames, last } from "./runs.ts";
import {
  againstTheory,
  atCourant,
  crestOf,
  damBreak,
  peakOf,
  plateauOf,
  solitary,
  surfaceErrors,
} from "./serre-runs.ts";

const IMEX = "tkachenko-imex";
const SPLITTING = "tkachenko-splitting";

async function solitaryWave(): Promise<Figure[]> {
  const lap = (scheme: Case["scheme"], cells: number): ReturnType<typeof surfaceErrors> => {
    const time = atCourant(100 / Math.sqrt(9.81 * 1.2), 0.9);
    const input = solitary(scheme, { x: [-50, 50], cells, amplitude: 0.2 }, time);
    return surfaceErrors({ ...input, boundaries: "periodic" });
  };
  const errors = await each(
    [[500, 5.6e-2], [1000, 1.25e-2], [2000, 4.2e-3]],
    async ([cells, e2]) => {
      const frame = await lap({ id: IMEX, lambda: 1200 }, cells);
      const error = reference(`${cells} cells, relative L2 error`, frame.e2, e2, percent(10));
      const kept = claim("2000 cells, amplitude", crestOf(frame).height - 1, 0.2, within(0.002));
      return cells === 2000 ? [error, kept] : error;
    },
  );
  const rows = [["additive", 0.050], ["sequential", 0.158]] as const;
  const amplitudes = await each(rows, async ([splitting, amplitude]) => {
    const frame = await lap({ id: SPLITTING, splitting, lambda: 1200, flux: "hllc" }, 1000);
    return reference(
      `${splitting} splitting, amplitude`,
      crestOf(frame).height - 1,
      amplitude,
      percent(10),
    );
  });
  return [...errors, ...amplitudes];
}

async function collision(): Promise<Figure[]> {
  const wave = { x: [0, 4000] as [number, number], cells: 4000, amplitude: 2, depth: 10, at: 1500 };
  const time = { end: 200, every: 0.1, fieldsEvery: 200, cfl: 0.9 };
  const lone: Case = {
    ...solitary({ id: IMEX, lambda: 2400 }, wave, time),
    boundaries: "periodic",
  };
  const run = await all(frames({
    ...lone,
    initial: [
      { type: "solitary", amplitude: 2, at: 1500 },
      { type: "solitary", amplitude: 2, at: 2500, direction: "left" },
    ],
  }));
  const [met, alone] = [crestOf(run.at(-1)!, 2000), crestOf(await last(lone))];
  const peak = 10 + greatest(run.map(({ diagnostics }) => diagnostics.etaMax));
  return [
    reference("greatest depth", peak, 14.177, within(0.02)),
    reference("lag behind a lone wave", alone.x - met.x, 3.2, within(0.5)),
    claim("loss of amplitude", alone.height - met.height, 0.01, atMost),
  ];
}

async function bores(): Promise<Figure[]> {
  const options = { lambda: 300, flux: "hllc" } as const;
  const second = await each([[8000, 0.015], [4000, 0.03]], async ([cells, slack]) => {
    const input = damBreak({ id: IMEX, ...options }, { cells, g: 9.81 }, atCourant(47.434, 0.95));
    return againstTheory(`${cells} cells`, await last(input), slack);
  });
  const rows = [["additive", 1.453, 1.3689], ["sequential", 1.574, 1.3690]] as const;
  const first = await each(rows, async ([splitting, crest, plateau]) => {
    const scheme = { id: SPLITTING, splitting, ...options } as const;
    const frame = await last(damBreak(scheme, { cells: 8000, g: 9.81 }, atCourant(47.434, 0.8)));
    return [
      reference(`${splitting} splitting, plateau`, plateauOf(frame), plateau, within(2e-4)),
      reference(
        `${splitting} splitting, lead crest`,
        crestOf(frame, 100).height,
        crest,
        within(0.005),
      ),
    ];
  });
  return [...second, ...first];
}

/** The paper gives no radius. A quarter of the plane is enough, between walls. */
async function circle(): Promise<Figure[]> {
  const run = (domain: Case["domain"], end: number): ReturnType<typeof last> =>
    last({
      model: "serre",
      scheme: { id: IMEX, lambda: 75, flux: "hllc" },
      domain,
      bed: -1,
      initial: { eta: `if(x^2 ${domain?.y ? "+ y^2" : ""} < 40^2, 0.8, 0)` },
      time: atCourant(end, 0.5),
    });
  const early = crestOf(await run({ x: [0, 100], cells: 2000, radial: true }, 10), 60);
  const late = crestOf(await run({ x: [0, 300], cells: 400, radial: true }, 40), 150);
  const radial = crestOf(await run({ x: [0, 90], cells: 240, radial: true }, 10), 60);
  const plane = await run({ x: [0, 90], y: [0, 90], cells: [240, 240] }, 10);
  const { x } = plane.setup.grid;
  const radii = x.map((along) => Math.SQRT2 * along);
  const diagonal = peakOf(
    radii,
    radii.map((r, j) => r > 60 ? plane.fields.h[j * (x.length + 1)] : 0),
  );
  return [
    reference("radial, t = 10, lead crest", early.height, 1.4343, within(0.015)),
    reference("its radius", early.x, 74.83, within(0.5)),
    reference("radial, t = 40, lead crest", late.height, 1.227, within(0.015)),
    reference("its radius", late.x, 183.3, within(0.5)),
    claim(
      "2D, crest on the axis, against radial",
      crestOf(plane, 60).height,
      radial.height,
      within(0.015),
    ),
    reference("2D, its radius on the diagonal", diagonal.x, 74.83, within(0.5)),
  ];
}

export const tkachenko: Paper = {
  name: "Tkachenko et al. (2022)",
  checks: [
    { id: "tkachenko-solitary", where: "§5.1.1", run: solitaryWave },
    { id: "tkachenko-collision", where: "§5.1.2", run: collision },
    { id: "tkachenko-dam-break", where: "§5.1.3", run: bores },
    { id: "tkachenko-circle", where: "§5.2.1", run: circle },
  ],
};
