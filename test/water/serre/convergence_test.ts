/** The scheme against exact solutions. Each error must be within 10% of a separate prototype's. */
import { lastValueFrom, tap } from "rxjs";
import { problem } from "undular";
import { depthError, solitaryDepth } from "../../support/analysis.ts";
import { longTest } from "../../support/needs.ts";
import { below, g, lastOf, near, pipe, quiet } from "../../support/runs.ts";

const model = { id: "serre", breaking: false };

function matches(error, expected) {
  near(error, expected, 0.1 * expected, "L1(h)");
}

for (const [cells, expected] of [[1024, 1.95e-4], [2048, 5.11e-5], [4096, 1.31e-5]]) {
  Deno.test(`a solitary wave on ${cells} cells has the error ${expected}`, async () => {
    const step = 10 / Math.ceil(10 / (0.5 * (100 / cells) / Math.sqrt(1.7 * g)));
    const last = await lastOf({
      model,
      domain: { x: [-30, 70], cells },
      bed: -1,
      initial: { type: "solitary", amplitude: 0.7, at: 0 },
      time: { end: 10, every: 10, step },
    });
    matches(depthError(last, solitaryDepth(0.7, 10)), expected);
  });
}

/** What must be added to G_t for a solitary wave of amplitude 0.5 to cross a wavy bed unchanged. */
function manufactured(x, t) {
  const [a, k] = [0.5, 2 * Math.PI / 5];
  const [c, kappa] = [Math.sqrt(g * (1 + a)), Math.sqrt(3 * a / (4 * (1 + a)))];
  const tanh = Math.tanh(kappa * (x - c * t));
  const eta = a * (1 - tanh ** 2);
  const [h, hx, hxx] = [
    1 + eta,
    -2 * kappa * eta * tanh,
    2 * kappa ** 2 * eta * (3 * tanh ** 2 - 1),
  ];
  const [u, ux, uxx] = [c * eta / h, c * hx / h ** 2, c * (hxx / h ** 2 - 2 * hx ** 2 / h ** 3)];
  const bx = 0.2 * k * Math.cos(k * x);
  const [bxx, bxxx] = [-0.2 * k * k * Math.sin(k * x), -k * k * bx];
  const [A, Ax] = [(u - c) * ux, ux ** 2 + (u - c) * uxx];
  const Gamma = 2 * ux ** 2 - Ax;
  const Phi = bx * A + u * u * bxx;
  const Phix = bxx * A + bx * Ax + 2 * u * ux * bxx + u * u * bxxx;
  return g * h * bx + h * hx * Phi + h * h * Phix / 2 + h * bx * (h * Gamma / 2 + Phi);
}

Deno.test("the manufactured forcing has the value found symbolically", () => {
  near(manufactured(1, 0), 0.9197514637, 1e-10);
});

for (const [cells, expected] of [[600, 1.09e-4], [1200, 2.68e-5], [2400, 6.67e-6]]) {
  longTest(`a manufactured wave on ${cells} cells has the error ${expected}`, async () => {
    const eta = "0.5 * sech(x / 2)^2";
    const flume = await problem({
      model,
      domain: { x: [-25, 35], cells },
      bed: "-1 + 0.2 * sin(2 * pi * x / 5)",
      initial: { h: `1 + ${eta}`, u: `sqrt(1.5 * ${g}) * (1 - 1 / (1 + ${eta}))` },
      boundaries: "periodic",
      time: { end: 2, every: 2, step: 0.1 * 60 / cells },
    }, quiet);
    const afterFlux = tap((stage) => {
      const G = stage.values("G");
      G.forEach((_, j) => G[j] += stage.weight * stage.dt * manufactured(stage.grid.x[j], stage.t));
    });
    const last = await lastValueFrom(pipe(flume, { afterFlux }));
    matches(depthError(last, solitaryDepth(0.5, 2)), expected);
  });
}

for (const [cells, expected] of [[128, 1.04e-4], [256, 1.51e-5]]) {
  Deno.test(`a cnoidal wave on ${cells} cells has the error ${expected}`, async () => {
    const [depth, speed, wavelength] = [1.128557245, 3.211450253, 12.57845949];
    const flume = await problem({
      model,
      domain: { x: [0, wavelength], cells },
      bed: -depth,
      initial: { type: "cnoidal", height: 0.3 * 0.9, m: 0.9, at: 0 },
      boundaries: "periodic",
      time: { end: 5 * wavelength / speed, every: 100 },
    });
    const last = await lastValueFrom(pipe(flume));
    matches(depthError(last, (_, j) => flume.initial.h[j]), expected);
  });
}

for (const [cells, expected] of [[400, 1.3e-3], [800, 3.9e-4]]) {
  Deno.test(`Thacker's basin on ${cells} cells has the error ${expected}`, async () => {
    const last = await lastOf({
      model: "shallow-water",
      domain: { x: [-2, 2], cells },
      bed: "(x^2 - 1) / 2",
      initial: { h: "max(0, (1 - (x + 0.5)^2) / 2)" },
      time: { end: 4 * Math.PI / Math.sqrt(g), every: 100 },
    });
    matches(depthError(last, (x) => Math.max(0, (1 - (x + 0.5) ** 2) / 2)), expected);
  });
}

Deno.test("a dam break onto a dry bed converges to Ritter's solution", async () => {
  const ritter = (x) => Math.min(Math.max(2 - x / Math.sqrt(g), 0) ** 2 / 9, 1);
  const [coarse, fine] = await Promise.all([400, 1600].map(async (cells) => {
    const last = await lastOf({
      model: "shallow-water",
      domain: { x: [-10, 10], cells },
      bed: 0,
      initial: { h: "x < 0" },
      time: { end: 1 },
    });
    return depthError(last, ritter);
  }));
  below(fine, 1e-3);
  below(fine, coarse / 3, "the error at a quarter of the spacing");
});

for (const alpha of [1, 1.159]) {
  Deno.test(`with alpha ${alpha}, the drift of energy over a bump vanishes on refinement`, async () => {
    const [coarse, fine] = await Promise.all([600, 1200].map(async (cells) => {
      const flume = await problem({
        model: { ...model, alpha },
        domain: { x: [-30, 30], cells },
        bed: "-1 + 0.5 * exp(-x^2 / 9)",
        initial: { type: "solitary", amplitude: 0.3, at: -12 },
        time: { end: 6, every: 6 },
      });
      const energies = [];
      await pipe(flume).forEach(({ diagnostics }) => energies.push(diagnostics.energy));
      return Math.abs(energies[1] / energies[0] - 1);
    }));
    below(fine, 1e-3);
    below(fine, coarse / 3.5, "the drift at half the spacing");
  });
}
