/** Taha and Ablowitz (1984): a comparison of schemes for KdV. */
import type { Case } from "../../mod.ts";
import {
  type Check,
  each,
  type Figure,
  type Paper,
  percent,
  published,
  reference,
  unreproduced,
} from "./check.ts";
import { final, type Row, upTo } from "./runs.ts";

/** The paper's solitons have the phases kx − k³t + η. */
const pair = (k: number, eta: number): Case["initial"] => {
  return {
    type: "solitons",
    waves: [{ amplitude: 1 / 2 }, { amplitude: k * k / 2, at: -eta / k }],
  };
};

const TABLES = [
  { name: "I", initial: { type: "solitary", amplitude: 1 }, end: 1 },
  { name: "II", initial: { type: "solitary", amplitude: 2 }, end: 1 },
  { name: "III", initial: { type: "solitary", amplitude: 4 }, end: 1 },
  { name: "IV", initial: pair(Math.SQRT2, 2 * Math.SQRT2), end: 3 },
  { name: "V", initial: pair(Math.sqrt(5), 10.73), end: 2.4 },
];

/**
 * The table from 0, the nodes, the step, the greatest error in units of 1e-5, and our reference.
 */
type Cell = readonly [number, number, number, number, number?];

function run(
  scheme: Case["scheme"],
  [table, cells, step]: Cell,
  end = TABLES[table].end,
): Promise<Row> {
  const time = upTo(Math.round(end / step) * step, step);
  return final({
    model: "kdv",
    scheme,
    domain: { x: [-20, 20], cells },
    initial: TABLES[table].initial,
    time,
  });
}

function column(scheme: string, tolerance: number, cells: readonly Cell[], reason = ""): Check {
  const figure = async (cell: Cell): Promise<Figure> => {
    const [table, , , error, recomputed] = cell;
    const what = `Table ${TABLES[table].name}, greatest error`;
    const { errorMax } = await run(scheme, cell);
    if (!recomputed) return published(what, errorMax, error / 1e5, percent(tolerance));
    return unreproduced(
      reference(what, errorMax, recomputed / 1e5, percent(tolerance)),
      error / 1e5,
      reason,
    );
  };
  const quick = !["kruskal", "goda"].includes(scheme);
  return { id: `ta-${scheme}`, where: "Tables I-V", quick, run: () => each(cells, figure) };
}

const GODA: Cell[] = [[0, 400, 0.002, 492], [1, 1000, 0.00025, 1282], [3, 400, 0.0005, 165]];

export const tahaAblowitz: Paper = {
  name: "Taha and Ablowitz (1984)",
  checks: [
    column("zabusky-kruskal", 1, [
      [0, 230, 0.002, 469],
      [1, 500, 0.00019, 930],
      [3, 333, 0.00066, 165],
      [4, 667, 8.2e-5, 2220],
    ]),
    column("goda", 2, GODA),
    column("hopscotch", 5, [
      [0, 200, 0.003, 472],
      [1, 400, 0.0005, 994],
      [2, 800, 6.2e-5, 2259],
      [3, 308, 0.001, 142],
      [4, 552, 0.00019, 2013],
    ]),
    column("tappert", 3, [
      [0, 128, 0.004, 494],
      [1, 256, 0.002, 943],
      [2, 512, 0.0008, 2159],
      [3, 256, 0.005, 186],
      [4, 256, 0.002, 2086],
    ]),
    // The step of Table I is illegible, and the 0.01 of Table III gives 0.134. Both are inferred.
    column("kruskal", 8, [
      [0, 500, 0.04, 453],
      [1, 1000, 0.011, 952],
      [2, 1333, 0.001, 2110],
      [3, 500, 0.015, 145],
      [4, 1000, 0.0045, 2019],
    ]),
    column("ist-local", 8, [
      [0, 250, 0.125, 173],
      [1, 400, 0.1, 332],
      [2, 800, 0.0275, 1747],
      [3, 400, 0.14, 148],
      [4, 533, 0.055, 1502, 1248],
    ], "The paper does not give the tolerance of its iteration."),
    column("ist-global", 5, [
      [0, 308, 0.12, 477],
      [1, 800, 0.025, 882],
      [2, 1600, 0.005, 2163],
      [3, 571, 0.06, 204],
      [4, 1143, 0.0125, 2002],
    ]),
    column(
      "fornberg-whitham",
      5,
      [
        [0, 64, 0.0096, 113, 224],
        [1, 128, 0.0042, 474, 527],
        [2, 128, 0.00115, 1752, 1917],
        [3, 64, 0.0148, 107, 151],
        [4, 128, 0.004, 1705, 1792],
      ],
      "On these coarse grids the Nyquist mode and the first step matter, and the paper gives " +
        "neither.",
    ),
    {
      id: "ta-earlier-times",
      where: "Table I",
      quick: true,
      run: () =>
        each(
          [
            ["zabusky-kruskal", 230, 0.002, 173, 283],
            ["tappert", 128, 0.004, 338, 401],
            ["ist-local", 250, 0.125, 146, 162],
            ["ist-global", 308, 0.12, 138, 252],
          ] as const,
          ([scheme, cells, step, ...values]) =>
            each([0.25, 0.5], async (t, n) => {
              const { errorMax } = await run(scheme, [0, cells, step, 0], t);
              return published(
                `${scheme}, error at t = ${t}`,
                errorMax,
                values[n] / 1e5,
                percent(2),
              );
            }),
        ),
    },
    {
      id: "ta-goda-decay",
      where: "Tables I, II, IV",
      run: () =>
        each(GODA, async (cell, n) => {
          const { momentum, momentumDrift } = await run("goda", cell);
          const what = `Table ${TABLES[cell[0]].name}, relative change of ∫u²`;
          return published(
            what,
            momentumDrift / (momentum - momentumDrift),
            [-0.00318, -0.00318, -0.00082][n],
            percent(1),
          );
        }),
    },
    {
      id: "ta-other-schemes",
      where: "eqs. 2.22, 2.27, 2.30",
      quick: true,
      run: async () => [
        reference(
          "tappert, order 2",
          (await run({ id: "tappert", order: 2 }, [0, 128, 0.004, 0])).errorMax,
          5125e-5,
          percent(3),
        ),
        reference(
          "spectral-leapfrog",
          (await run("spectral-leapfrog", [0, 64, 0.005, 0])).errorMax,
          181e-5,
          percent(5),
        ),
        reference(
          "spectral-crank-nicolson",
          (await run("spectral-crank-nicolson", [0, 128, 0.01, 0])).errorMax,
          5e-5,
          percent(10),
        ),
      ],
    },
  ],
};
