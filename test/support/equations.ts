/** A small case of each model with no bed, which starts from an exact solution. */
import assert from "node:assert/strict";
import { tap } from "rxjs";
import { errors, problem, simulate } from "undular";
import { collect, lastOf, pipe, quiet } from "./runs.ts";

const time = { end: 0.2, every: 0.05 };
const line = (half, cells) => ({ x: [-half, half], cells });

export const SMALL = {
  "kdv": {
    model: "kdv",
    domain: line(16, 128),
    initial: { type: "solitary", amplitude: 1, at: 0 },
    time,
  },
  "bbm": {
    model: "bbm",
    domain: line(60, 128),
    initial: { type: "solitary", speed: 1.3 },
    time: { end: 4, every: 1 },
  },
  "nls": {
    model: "nls",
    domain: line(20, 256),
    initial: { type: "solitary", amplitude: 1, speed: 1 },
    time,
  },
  "hyperbolic-bbm": {
    model: { id: "hyperbolic-bbm", epsilon: 0.3 },
    domain: line(60, 128),
    initial: { type: "solitary", speed: 1.3 },
    time: { end: 4, every: 1 },
  },
  "hyperbolic-nls": {
    model: { id: "hyperbolic-nls", tau: 0.1 },
    domain: line(3, 16),
    initial: { type: "plane", amplitude: 1, waves: 2 },
    time,
  },
  "kdv-bbm": {
    model: "kdv-bbm",
    domain: line(30, 300),
    initial: { type: "solitary", amplitude: 1.5 },
    time: { end: 2, every: 0.5 },
  },
  "camassa-holm": {
    model: { id: "camassa-holm", alpha: 2, gamma: 4, kappa: 0.5 },
    domain: line(40, 300),
    initial: { type: "solitary", amplitude: 1 },
    time: { end: 1, every: 0.25 },
  },
  "kp": {
    model: "kp",
    domain: { x: [-8, 8], y: [-16, 16], cells: [64, 64] },
    initial: { type: "solitary", amplitude: 1, slope: 0.5 },
    time: { end: 0.1, every: 0.025 },
  },
  "benney-luke": {
    model: "benney-luke",
    domain: { x: [-20, 20], y: [-40, 40], cells: [64, 64] },
    initial: { type: "solitary", k: 0.4, l: 0.2 },
    time: { end: 1, every: 0.25 },
  },
};

/**
 * The same frames from a second subscription, the other backend, the full case, and checkpoints.
 */
export async function assertRepeats(input) {
  const run = simulate(input, quiet);
  const [frames, again] = await Promise.all([collect(run), collect(run)]);
  const last = frames.at(-1);
  assert.notDeepEqual(last.fields, frames[0].fields, "nothing has moved");
  assert.ok(Object.values(last.fields).every((field) => field.every(Number.isFinite)));
  assert.deepEqual(again, frames, "a second subscription");
  assert.deepEqual(structuredClone(frames), frames, "a clone");
  assert.deepEqual((await lastOf(input, { backend: "plain" })).fields, last.fields, "plain");

  const stored = JSON.parse(JSON.stringify(last.setup.case));
  const records = [];
  const afterUpdate = tap((stage) => stage.accepted && records.push(stage.checkpoint()));
  const rerun = await collect(pipe(await problem(stored, quiet), { afterUpdate }));
  assert.deepEqual(rerun, frames, "the case of the start record");

  for (const index of [0, records.length >> 1]) {
    const from = structuredClone(await records[index]);
    const rest = await collect(pipe(await problem(stored, quiet), { from }));
    assert.deepEqual(rest, frames.filter(({ t }) => t > from.t), `resumed at step ${from.step}`);
  }
}

/** The diagnostics of the last frame, with its errors. */
export async function errorsOf(input, options = {}) {
  const { exact } = await problem(input, { ...quiet, ...options });
  return (await collect(simulate(input, { ...quiet, ...options }).pipe(errors(exact)))).at(-1)
    .diagnostics;
}
