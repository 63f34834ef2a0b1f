import assert from "node:assert/strict";
import { problem } from "undular";
import { largest } from "../support/analysis.ts";
import { assertRepeats, errorsOf, SMALL } from "../support/equations.ts";
import { below, framesOf, lastOf, near } from "../support/runs.ts";

const ring = (cells) => ({ x: [0, 2 * Math.PI], cells });
const wave = "1 + 0.3 * sin(x) + 0.1 * cos(2 * x)";
const gap = (a, b) => largest(a.map((value, j) => value - b[j]));

for (const id of ["kdv-bbm", "camassa-holm"]) {
  Deno.test(`${id} converges to its solitary wave at second order`, async () => {
    const errorOn = async (cells) => {
      return (await errorsOf({ ...SMALL[id], domain: { ...SMALL[id].domain, cells } })).errorL2;
    };
    near(await errorOn(600) / await errorOn(1200), 4, 0.4);
  });
}

for (
  const model of [
    "kdv-bbm",
    { id: "camassa-holm", gamma: 0.5, kappa: 0.2 },
    { id: "potential-bbm", alpha: 0.7, beta: 0.2 },
    { id: "abcd", a: -0.1, c: -0.2 },
    { id: "abcd", alpha: 0.5, a: -0.1, c: -0.1, b: 0.3 },
  ]
) {
  Deno.test(`${JSON.stringify(model)} keeps the invariants that it names`, async () => {
    const initial = { u: wave, ...(model.id === "abcd" && { eta: "0.2 + 0.3 * cos(x)" }) };
    const input = { model, domain: ring(512), initial, time: { end: 0.5, every: 0.5 } };
    const [first, last] = await framesOf(input);
    const { invariants } = (await problem(input)).model;
    assert.ok(gap(first.fields.u, last.fields.u) > 0.05 && invariants.length > 0);
    for (const name of invariants) near(last.diagnostics[name] / first.diagnostics[name], 1, 1e-5);
  });
}

// With u = sin x: (1 − ∂²)u_t = −cos x + γ(2cos²x − sin²x) = −cos x + γ(1/2 + (3/2)cos 2x).
Deno.test("potential-bbm starts to move as its equation says", async () => {
  const { fields: { u }, t, setup: { grid } } = await lastOf({
    model: { id: "potential-bbm", gamma: 0.8 },
    domain: ring(512),
    initial: { u: "sin(x)" },
    time: { end: 1e-4, every: 1e-4 },
  });
  const rates = grid.x.map((x) => -Math.cos(x) / 2 + 0.8 * (0.5 + 0.3 * Math.cos(2 * x)));
  below(gap(rates, u.map((one, j) => (one - Math.sin(grid.x[j])) / t)), 1e-3);
});

const unsteady = { model: "kdv-bbm", initial: { u: wave }, time: { end: 1, every: 0.25 } };

Deno.test("away from a steady wave, well-balanced converges to what projection gives", async () => {
  const distanceOn = async (cells) => {
    const input = { ...unsteady, domain: ring(cells) };
    const balanced = await lastOf({ ...input, scheme: "well-balanced" });
    return gap(balanced.fields.u, (await lastOf(input)).fields.u);
  };
  const [coarse, fine] = [await distanceOn(128), await distanceOn(256)];
  below(fine, 0.6 * coarse);
  below(fine, 5e-3);
});

Deno.test("well-balanced repeats bit for bit, and refuses a u that changes sign", async () => {
  const input = { ...unsteady, domain: ring(40), scheme: "well-balanced" };
  await assertRepeats(input);
  await assert.rejects(problem({ ...input, initial: { u: "sin(x)" } }), /scheme: .*u of one sign/);
});
