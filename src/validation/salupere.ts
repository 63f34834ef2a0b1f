/** Salupere (1995): the pseudospectral method on KdV. */
import { lastValueFrom, of } from "rxjs";
import { type Case, crests, presets, spectrum } from "../../mod.ts";
import {
  atMost,
  claim,
  factor,
  type Paper,
  percent,
  published,
  reference,
  unreproduced,
  within,
} from "./check.ts";
import { history, last, summit, upTo, worst } from "./runs.ts";

const h = 2 * Math.PI / 128;
const TOO_SHORT = "The paper does not give its end time, and ours may be too short.";

/** The dispersion is 10 to the power −dl. */
function sine(dl: number, cells = 128): Omit<Case, "time"> {
  return {
    model: { id: "kdv", alpha: 1, beta: 10 ** -dl },
    domain: { x: [0, 2 * Math.PI], cells },
    initial: { u: "-sin(x)" },
  };
}

/** The greatest |Σu|, and the relative errors of eqs. 22 and 23, by the scheme of eq. 16. */
async function conservation(
  dl: number,
  end: number,
  step = 3 * h ** 3 / (2 * Math.PI ** 2),
): Promise<Record<string, number>> {
  const scheme = { id: "fornberg-whitham", sine: "salupere" };
  const rows = await history({ ...sine(dl), scheme, time: { end, every: 0.05, step } });
  return {
    C1: worst(rows, "mass") / h,
    R2: worst(rows, "momentumDrift") / rows[0].momentum,
    R3: worst(rows, "energyDrift") / Math.abs(rows[0].energy),
  };
}

export const salupere: Paper = {
  name: "Salupere (1995)",
  checks: [
    {
      id: "salupere-conservation",
      where: "Figs. 3, 4",
      async run() {
        const [strong, weak] = [await conservation(1.1, 10), await conservation(1.9, 20)];
        return [
          claim("|Σu|, dl = 1.9", weak.C1, 3.5e-12, atMost),
          claim("R₂, dl = 1.1", strong.R2, 1e-10, factor(3)),
          claim(
            "orders by which R₃ grows from dl = 1.1 to 1.9",
            Math.log10(weak.R3 / strong.R3),
            3,
            within(0.5),
          ),
          published("R₃, dl = 1.95", (await conservation(1.95, 10)).R3, 0.0135, percent(15)),
        ];
      },
    },
    {
      id: "salupere-weak-dispersion",
      where: "section 4",
      async run() {
        const { R2 } = await conservation(2.25, 6, h ** 3 / Math.PI ** 3);
        const { R3 } = await conservation(2, 25);
        return [
          unreproduced(reference("R₂, dl = 2.25", R2, 1.4e-5, percent(15)), 1.55e-4, TOO_SHORT),
          unreproduced(
            reference("R₃, dl = 2, which is said to blow up", R3, 0.07, percent(15)),
            Infinity,
            TOO_SHORT,
          ),
        ];
      },
    },
    {
      id: "salupere-solitons",
      where: "eq. 27",
      async run() {
        const frame = await last({ ...sine(1.9, 256), time: upTo(8.1, 2e-4) });
        const { amplitudes } = await lastValueFrom(of(frame).pipe(spectrum()));
        return [
          reference("top crest at t = 8.1", summit(frame).height, 2.475433, within(1e-6)),
          reference("its place", summit(frame).x, 1.860550, within(1e-6)),
          ...[[1, 0.179232], [6, 0.250993], [12, 0.082199]].map(([mode, value]) => {
            return reference(`amplitude of mode ${mode}`, amplitudes[mode], value, within(1e-6));
          }),
        ];
      },
    },
    {
      id: "zabusky-kruskal-cosine",
      where: "eq. 1",
      quick: true,
      async run() {
        const frame = await last({
          ...presets["zabusky-kruskal"],
          time: upTo(3.6 / Math.PI, 5e-5),
        });
        const found = await lastValueFrom(of(frame).pipe(crests({ above: -1 })));
        return [
          reference("crests at t = 3.6/π", found.crests.length, 8, within(0)),
          reference("top crest", summit(frame).height, 2.266015, within(1e-6)),
          reference("its place", summit(frame).x, 0.642837, within(1e-6)),
          reference("u(0)", frame.fields.u[0], -0.608161, within(1e-6)),
        ];
      },
    },
  ],
};
