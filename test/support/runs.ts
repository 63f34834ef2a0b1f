import assert from "node:assert/strict";
import { lastValueFrom, tap, toArray } from "rxjs";
import * as undular from "undular";

export const g = 9.81;
export const quiet = { warn() {} };

/** A small case that runs in a few milliseconds. */
export const small = {
  model: "serre",
  domain: { x: [-20, 20], cells: 201 },
  bed: -1,
  initial: { type: "solitary", amplitude: 0.2, at: 0 },
  time: { end: 1, every: 0.25 },
};

export function collect(observable) {
  return lastValueFrom(observable.pipe(toArray()));
}

export function framesOf(input, options = {}) {
  return collect(undular.simulate(input, { ...quiet, ...options }));
}

export function lastOf(input, options = {}) {
  return lastValueFrom(undular.simulate(input, { ...quiet, ...options }));
}

/** The pipe by hand, with an operator after `flux()` and another after `update()`. */
export function pipe(problem, { afterFlux = tap(), afterUpdate = tap(), ...options } = {}) {
  return undular.stages(problem, options).pipe(
    undular.reconstruct(),
    undular.flux(),
    afterFlux,
    undular.ellipticSolve(),
    undular.update(),
    afterUpdate,
    undular.diagnostics(),
    undular.gauges(),
  );
}

export async function warningsOf(input, options = {}) {
  const warnings = [];
  await undular.problem(input, { ...options, warn: (message) => warnings.push(message) });
  return warnings;
}

/** The frames of a run, and all that it warns of. */
export async function watched(input, options = {}) {
  const warnings = [];
  const frames = await framesOf(input, { ...options, warn: (message) => warnings.push(message) });
  const series = (name) => frames.map(({ diagnostics }) => diagnostics[name]);
  const alarms = warnings.filter((message) => message.includes("has gone wrong"));
  return { frames, last: frames.at(-1), series, warnings, alarms };
}

/** A reader of files that are held in memory, as text or as bytes. */
export function files(contents) {
  return (path) => {
    if (!(path in contents)) return Promise.reject(new Error("there is no such file"));
    const content = contents[path];
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    return Promise.resolve({ path, bytes });
  };
}

export function near(actual, expected, tolerance, what = "value") {
  const message = `${what} is ${actual}, not ${expected} ± ${tolerance}`;
  assert.ok(Math.abs(actual - expected) <= tolerance, message);
}

export function below(actual, bound, what = "value") {
  assert.ok(actual < bound, `${what} is ${actual}, not below ${bound}`);
}

/** Lets the event loop turn, and with it any clock that is free to run. */
export async function turns(count = 20) {
  for (let turn = 0; turn < count; turn++) await new Promise((resolve) => setTimeout(resolve));
}
