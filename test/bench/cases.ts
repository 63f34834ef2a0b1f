/** The cases on which other codes are timed, their errors, and a run that times its stages. */
import { lastValueFrom, of, tap } from "rxjs";
import * as undular from "undular";
import { lastOf, quiet } from "../support/runs.ts";

/** Pitt's solitary wave. */
export function soliton(scheme, cells, cfl, end = 50) {
  return {
    model: "serre",
    scheme,
    domain: { x: [-50, 250], cells },
    bed: -1,
    initial: { type: "solitary", amplitude: 0.7, at: 0 },
    time: { end, every: end, cfl },
  };
}

/** Σ|q − q_exact|/Σq_exact */
const relativeError = (field) => async (frame, problem) => {
  return (await lastValueFrom(of(frame).pipe(undular.errors(problem, [field])))).diagnostics
    .errorL1;
};

export const pittError = relativeError("h");

/** 10⁷·η of a converged Fourier solution of the Serre equations at t = 4, at (0.8r, 0.6r). */
// deno-fmt-ignore
const HUMP = [
  -5425, -3073, -39815, -64243, -8631, 53541, -4017, -156882,
  -240327, -177207, -26973, 106792, 164531, 153433, 111403, 68771,
];

export function humpCase(side, time, options = {}) {
  const { domain, scheme, ...others } = undular.presets.hump;
  return {
    ...others,
    scheme: { ...scheme, ...options },
    domain: { ...domain, cells: [side, side] },
    time: { ...time, every: time.end },
    gauges: Object.fromEntries(HUMP.map((_, r) => [`r${r}`, [0.8 * r, 0.6 * r]])),
  };
}

export function humpError({ gauges }) {
  return Math.max(...HUMP.map((eta, r) => Math.abs(gauges[`r${r}`] - eta / 1e7)));
}

export const kdv = {
  name: "KdV soliton, etdrk4, 512 nodes",
  input: {
    model: { id: "kdv", alpha: 0.2, beta: 0.1 },
    domain: { x: [-30, 30], cells: 512 },
    initial: { type: "solitary", amplitude: 4, at: -10 },
    time: { end: 50, every: 50, step: 1 / 120 },
  },
  error: relativeError("u"),
};

const BOX = [-5 * Math.PI, 5 * Math.PI];

/** Einkemmer and Ostermann's data for KP-II. The error is that of u(0, 0). */
export const kp = {
  name: "KP, etdrk4, 1024 × 128",
  input: {
    model: { id: "kp", beta: 0.01, gamma: 1 },
    domain: { x: BOX, y: BOX, cells: [1024, 128] },
    initial: { u: "x * tanh(hypot(x, y)) * sech(hypot(x, y))^2 / max(hypot(x, y), 1e-30)" },
    time: { end: 0.4, every: 0.4, step: 0.005 },
  },
  error: ({ fields: { u } }) => Math.abs(u[64 * 1024 + 512] + 0.075627),
};

/** From the case to its last frame, on one thread. */
export async function secondsOf(input) {
  const start = performance.now();
  await lastOf(input, { threads: 1 });
  return (performance.now() - start) / 1000;
}

/** The same run, with a clock between its operators. `stages` are in nanoseconds a cell-step. */
export async function stagesOf(input) {
  const spent = { reconstruct: 0, flux: 0, ellipticSolve: 0, update: 0, other: 0 };
  let mark = performance.now();
  const charge = (name) => {
    const now = performance.now();
    spent[name] += now - mark;
    mark = now;
  };
  const lap = (name) => tap(({ settingUp }) => charge(settingUp ? "other" : name));
  const problem = await undular.problem(input, { ...quiet, threads: 1 });
  const steps = ["reconstruct", "flux", "ellipticSolve", "update"].flatMap((name) => {
    return [undular[name](), lap(name)];
  });
  const last = await lastValueFrom(
    undular.stages(problem).pipe(lap("other"), ...steps, undular.diagnostics(), undular.gauges()),
  );
  charge("other");
  const { x, y } = problem.grid;
  const scale = 1e6 / (last.step * x.length * (y?.length ?? 1));
  const stages = Object.fromEntries(Object.entries(spent).map(([name, ms]) => [name, scale * ms]));
  return { stages, last, problem };
}
