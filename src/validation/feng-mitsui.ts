/** Feng and Mitsui (1998): a linearly implicit scheme for KdV and KP. */
import type { Case } from "../../mod.ts";
import { greatest } from "../core/numbers.ts";
import { atMost, each, type Paper, percent, reference, unreproduced } from "./check.ts";
import { final, last, upTo } from "./runs.ts";

const AVERAGED =
  "Too small for a greatest error of this scheme: the paper's is probably an averaged norm.";

function kdv(initial: Case["initial"], finer = 1): Case {
  const domain = { x: [0, 30] as [number, number], cells: 150 * finer };
  const boundaries = { left: "zero", right: "open" } as const;
  return {
    model: "kdv",
    scheme: "feng-mitsui",
    domain,
    boundaries,
    initial,
    time: upTo(4, 0.05 / finer),
  };
}

function kp(length: number, width: number, h: number): Pick<Case, "model" | "scheme" | "domain"> {
  const cells: [number, number] = [Math.round(length / h), Math.round(width / h)];
  return {
    model: { id: "kp", gamma: -3 },
    scheme: "feng-mitsui",
    domain: { x: [0, length], y: [0, width], cells },
  };
}

const tall = { type: "solitary", amplitude: 2, at: 7 };

/** Δx, Δt and the time; the published error, and the reference. */
const LINE = [
  [0.2, 0.05, 1, 0.0120, 0.0538],
  [0.2, 0.05, 2, 0.0134, 0.111],
  [0.2, 0.1, 1, 0.0205, 0.119],
  [0.2, 0.1, 2, 0.0239, 0.229],
  [0.1, 0.05, 1, 0.0029, 0.0283],
  [0.1, 0.1, 1, 0.0090, 0.133],
];

export const fengMitsui: Paper = {
  name: "Feng and Mitsui (1998)",
  checks: [
    {
      id: "feng-mitsui-kdv",
      where: "section 5",
      quick: true,
      run: async () => [
        ...await each([0.0969, 0.0216, 0.0050], async (error, n) => {
          return reference(
            `soliton, error at h = ${0.2 / 2 ** n}`,
            (await final(kdv(tall, 2 ** n))).errorMax,
            error,
            percent(5),
          );
        }),
        reference(
          "collision, tall crest",
          greatest((await last(kdv([tall, { ...tall, amplitude: 1, at: 12 }]))).fields.u),
          2.044,
          percent(5),
        ),
      ],
    },
    {
      id: "feng-mitsui-line",
      where: "Table 1",
      run: () =>
        each(LINE, async ([h, step, end, printed, recomputed]) => {
          const slope = -Math.SQRT1_2;
          const along = { type: "oblique", slope };
          const { errorMax, momentum, momentumDrift } = await final({
            ...kp(20, 10, h),
            boundaries: { left: "zero", right: "open", south: along, north: along },
            initial: { ...tall, at: 6, slope },
            time: upTo(end, step),
          });
          const error = reference(
            `Δx = ${h}, Δt = ${step}, error at t = ${end}`,
            errorMax,
            recomputed,
            percent(10),
          );
          const change = reference(
            "relative change of ∬u²",
            momentumDrift / momentum,
            0.015,
            atMost,
          );
          // By t = 2 the soliton has begun to leave the domain.
          return [unreproduced(error, printed, AVERAGED), ...end === 1 ? [change] : []];
        }),
    },
    {
      id: "feng-mitsui-two-lines",
      where: "section 5",
      async run() {
        const waves = [{ amplitude: 2, slope: -1 / Math.sqrt(3), at: 6 }, {
          amplitude: 1,
          slope: -1,
          at: 8.7927,
        }];
        const { errorMax } = await final({
          ...kp(30, 3, 0.2),
          boundaries: "exact",
          initial: { type: "solitons", waves },
          time: upTo(4.5, 0.05),
        });
        return [reference("error at t = 4.5", errorMax, 0.912, percent(10))];
      },
    },
    {
      id: "feng-mitsui-lump",
      where: "section 5",
      run: () =>
        each(
          [["exact", "exact", 0.608], ["zero", "open", 1.16]] as const,
          async ([left, others, error]) => {
            const { errorMax } = await final({
              ...kp(20, 20, 0.2),
              boundaries: { left, right: others, south: others, north: others },
              initial: { type: "lump", amplitude: 4, at: [10, 10] },
              time: upTo(1, 0.05),
            });
            return reference(`error at t = 1, ${others} ends`, errorMax, error, percent(10));
          },
        ),
    },
  ],
};
