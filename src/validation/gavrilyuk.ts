/** Gavrilyuk, Nkonga, Shyue and Truskinovsky (2020). The Riemann problems have fewer waves here. */
import type { Case } from "../../mod.ts";
import { greatest, least, mean } from "../core/numbers.ts";
import { boussinesqTrain, serreTrain } from "../water/schemes/gavrilyuk/periodic-wave.ts";
import {
  claim,
  each,
  type Figure,
  type Paper,
  percent,
  published,
  reference,
  unreproduced,
  within,
} from "./check.ts";
import { last } from "./runs.ts";
import {
  againstTheory,
  atCourant,
  between,
  damBreak,
  orderOf,
  type SchemeChoice,
  solitary,
  surfaceErrors,
} from "./serre-runs.ts";

const g = 10;
const ROOTS = [1.0962, 1.1, 1.2];
const TRAIN = serreTrain(g, ROOTS);
const STAR = 1.09808;
const MINMOD = { id: "gavrilyuk-muscl", reconstruction: { id: "minmod", theta: 1 } } as const;

async function solitaryTable(): Promise<Figure[]> {
  const error = async (scheme: SchemeChoice, cells: number): Promise<number> => {
    const wave = { x: [-150, 150] as [number, number], cells, amplitude: 12.5, depth: 10, g };
    const input = solitary(scheme, wave, atCourant(40, 0.5));
    return (await surfaceErrors({ ...input, boundaries: "periodic" })).E1;
  };
  const [coarse, fine] = [await error(MINMOD, 300), await error(MINMOD, 1200)];
  const weno = reference(
    "WENO, 1200 cells",
    await error("gavrilyuk-weno", 1200),
    0.42,
    percent(10),
  );
  return [
    published("Godunov, 1200 cells", await error("gavrilyuk-godunov", 1200), 259.5, percent(1)),
    published("Godunov, 2400 cells", await error("gavrilyuk-godunov", 2400), 147.0, percent(1)),
    unreproduced(
      reference("MUSCL, 1200 cells", fine, 6.2, percent(10)),
      4.894,
      "The paper names no limiter; this is minmod.",
    ),
    claim("MUSCL, order", orderOf(coarse, fine) / 2, 2, within(0.2)),
    unreproduced(weno, 0.2622, "The paper gives neither the ε of WENO nor the stencil of ψ."),
  ];
}

async function cnoidalTable(): Promise<Figure[]> {
  const { wavelength, speed, mean: { h: depth } } = TRAIN;
  const error = async (scheme: SchemeChoice, cells: number): Promise<number> => {
    // The train stands in a current, which is taken away.
    const { u } = TRAIN.mean;
    const end = 4 * wavelength / speed;
    const input: Case = {
      model: { id: "serre", g },
      scheme,
      domain: { x: [0, wavelength], cells },
      bed: -depth,
      initial: [{ type: "wave-train", roots: ROOTS, waves: 1 }, { u: -u }],
      boundaries: "periodic",
      time: atCourant(end, 0.5),
    };
    const { fields: { h }, setup: { grid } } = await last(input);
    return wavelength * mean(grid.x.map((x, j) => Math.abs(h[j] - TRAIN.at(x).h)));
  };
  const rows = [
    ["Godunov", "gavrilyuk-godunov", [0.1346, 0.07749]],
    ["MUSCL", MINMOD, [5.250e-3, 1.094e-3], [3.97e-3, 9.87e-4]],
    ["WENO", "gavrilyuk-weno", [3.521e-3, 4.563e-4], [3.2e-4, 3.9e-5]],
  ] as const;
  const errors = await each(rows, async ([name, scheme, printed, computed]) => {
    const ours = [await error(scheme, 300), await error(scheme, 600)];
    const figures = ours.map((value, n) => {
      const what = `${name}, ${300 << n} cells`;
      if (!computed) return published(what, value, printed[n], percent(10));
      const reason =
        "The paper gives neither its limiter nor the ε of WENO. Our errors are smaller.";
      return unreproduced(reference(what, value, computed[n], percent(10)), printed[n], reason);
    });
    const order = claim("WENO, order", orderOf(ours[0], ours[1]), 3, within(0.2));
    return name === "WENO" ? [...figures, order] : figures;
  });
  return [
    reference("wavelength", wavelength, 26.376701, within(1e-6)),
    reference("speed", speed, 3.364131, within(1e-6)),
    reference("mean depth", depth, 1.131727, within(1e-6)),
    claim("Froude number", speed / Math.sqrt(g * depth), 1, within(1e-5)),
    ...errors,
  ];
}

/** Lengths are in wavelengths, with the first trough at 0. */
function riemann(
  scheme: SchemeChoice,
  [before, waves, after]: number[],
  cellsToWave: number,
  left: "mean" | "star",
): Omit<Case, "time"> {
  const { wavelength, mean } = TRAIN;
  return {
    model: { id: "serre", g },
    scheme,
    domain: {
      x: [-before * wavelength, (waves + after) * wavelength],
      cells: (before + waves + after) * cellsToWave,
    },
    bed: -mean.h,
    initial: { type: "wave-train", roots: ROOTS, waves, left },
    boundaries: "inflow",
  };
}

const UNLIMITED = { id: "gavrilyuk-weno", reconstruction: "parabolic" } as const;

async function starProblem(): Promise<Figure[]> {
  const input = riemann("gavrilyuk-weno", [32, 24, 3], 100, "star");
  const h = between(await last({ ...input, time: atCourant(100, 0.5) }), "h", -500, -20);
  return [
    published("star depth", TRAIN.star.h, STAR, within(5e-6)),
    published("star velocity", TRAIN.star.u, -3.46416, within(5e-6)),
    claim("beside the train, highest", greatest(h), STAR, within(5e-4)),
    claim("beside the train, lowest", least(h), STAR, within(5e-4)),
  ];
}

async function meanProblem(): Promise<Figure[]> {
  const input = riemann(UNLIMITED, [14, 16, 3], 64, "mean");
  const h = between(await last({ ...input, time: atCourant(1000, 0.9) }), "h", -50, -5);
  return [claim("the level that forms beside the train", mean(h), STAR, within(3e-3))];
}

/** The train travels 128 wavelengths, and at third order would lose a fifth of its height. */
async function boussinesq(): Promise<Figure[]> {
  const train = boussinesqTrain(g, ROOTS, TRAIN.mean.h);
  const tail = 1000 * train.speed;
  const frame = await last({
    ...riemann({ id: "gavrilyuk-weno", reconstruction: "weno5" }, [4, 16, 134], 64, "mean"),
    model: { id: "boussinesq", g },
    boundaries: "absorb",
    time: atCourant(1000, 0.9),
  });
  const level = mean(between(frame, "h", tail - 50, tail - 5));
  return [
    reference(
      "wavelength over D·h̄₀",
      train.wavelength / train.speed / TRAIN.mean.h,
      6.932286,
      within(1e-5),
    ),
    reference("star depth", train.star.h, 1.098081, within(1e-6)),
    claim("the level that forms beside the train", level, train.star.h, within(3e-3)),
  ];
}

function bores(): Promise<Figure[]> {
  return each([2, 0.4], async (width) => {
    const input = damBreak("gavrilyuk-weno", { cells: 6000, g, width }, atCourant(47.434, 0.5));
    return againstTheory(`α = ${width}`, await last(input));
  });
}

export const gavrilyuk: Paper = {
  name: "Gavrilyuk et al. (2020)",
  checks: [
    { id: "gavrilyuk-solitary", where: "Table 1", run: solitaryTable },
    { id: "gavrilyuk-cnoidal", where: "Table 2", run: cnoidalTable },
    { id: "gavrilyuk-dam-break", where: "eq. 57", run: bores },
    { id: "gavrilyuk-riemann-star", where: "Figs. 6-8", run: starProblem },
    { id: "gavrilyuk-riemann-mean", where: "eq. 40", run: meanProblem },
    { id: "gavrilyuk-boussinesq", where: "§10", run: boussinesq },
  ],
};
