/**
 * A short run of every model by each of its schemes, with each feature that the pair takes. As a
 * script, it adds the runs that `runs.ndjson` lacks. To accept a corrected result, delete its line
 * first, and give the reason in the commit.
 */
import { tap } from "rxjs";
import { problem } from "undular";
import { WATER_MODELS } from "../../src/cases/catalogue.ts";
import { hump, humpInPlane, PAIRS, takes } from "../conformance/cases.ts";
import { collect, pipe, quiet } from "../support/runs.ts";

const FILE = new URL("runs.ndjson", import.meta.url);

const SLOPE = "-1 + 0.01 * x + 0.1 * exp(-(x / 4)^2)";
const WAVES = { type: "waves", amplitude: 0.02, period: 4, width: 6, ramp: 0.5 };
const SPONGE = { type: "absorb", width: 5 };
const RIVER = {
  left: { type: "inflow", discharge: "0.3 + 0.1 * t" },
  right: { type: "inflow", eta: "0.05 * t" },
};

/** The features that each variant needs, and what it changes in the hump's case. */
const IN_LINE = {
  "periodic": [["periodic"], { boundaries: "periodic" }],
  "bed": [["bed"], { bed: SLOPE }],
  "beach": [["dry", "bed"], { bed: "max(-1, (x - 3) / 4)" }],
  "zones": [["zone"], { boundaries: { left: WAVES, right: SPONGE } }],
  "zones on a beach": [["zone", "dry", "bed"], {
    bed: "max(-1, (-13 - x) / 2)",
    boundaries: { left: SPONGE, right: WAVES },
  }],
  "edges": [["edge"], {
    boundaries: { left: { ...WAVES, width: 0 }, right: { ...SPONGE, width: 0 } },
  }],
  "inflows": [["inflow"], { boundaries: RIVER }],
  "piston": [["inflow"], {
    boundaries: {
      left: { type: "inflow", h: 1.05, u: 0.1 },
      right: { type: "inflow", u: "-0.1 * t" },
    },
  }],
  "pressure": [["pressure"], { boundaries: { left: { type: "inflow", h: 1.02, pressure: 0.05 } } }],
  "open": [["open"], { initial: { eta: "0.1 * cos(x / 4)", u: 0.1 }, boundaries: "open" }],
  "river": [["friction", "inflow", "bed"], {
    manning: 0.05,
    bed: "-1 - 0.002 * x",
    initial: { h: 1, u: 0.3 },
    boundaries: RIVER,
  }],
  "friction": [["friction"], { manning: 0.05 }],
};

const IN_PLANE = {
  "zones": [["zone"], {
    boundaries: { left: { ...WAVES, angle: 20 }, right: SPONGE, north: { ...SPONGE, width: 3 } },
  }],
  "edges": [["edge"], { boundaries: { south: { ...WAVES, width: 0, angle: -30 } } }],
  "inflows": [["inflow"], {
    boundaries: { ...RIVER, south: { type: "inflow", v: 0.05, u: 0.02 } },
  }],
  "banks": [["inflow", "dry", "bed"], { bed: "-1 + y^2 / 30", boundaries: { left: RIVER.left } }],
  "open": [["open"], { boundaries: "open" }],
  "river": [["friction", "inflow"], { manning: 0.05, boundaries: RIVER }],
};

/** Only these have the key `manning`. */
const ROUGH = ["serre", "shallow-water"];

function variantsOf(base, variants, prefix) {
  const { model, scheme } = base;
  return Object.entries(variants).flatMap(([name, [features, { manning, ...changes }]]) => {
    const isTaken = features.every((feature) => takes(model, scheme, feature));
    if (!isTaken || (manning && !ROUGH.includes(model))) return [];
    return [[prefix + name, {
      ...base,
      ...changes,
      ...manning && { model: { id: model, manning } },
    }]];
  });
}

/** The cases of a pair, by the names of their runs. */
export async function casesOf(model, scheme) {
  const isWater = WATER_MODELS.has(model);
  const line = await hump(model, scheme, isWater ? 24 : 64);
  const cases = [["hump", line], ...isWater ? variantsOf(line, IN_LINE, "") : []];
  if (takes(model, scheme, "2D")) {
    const plane = await humpInPlane(model, scheme);
    if (isWater) plane.domain = { ...plane.domain, cells: [16, 6] };
    cases.push(["2D", plane], ...isWater ? variantsOf(plane, IN_PLANE, "2D ") : []);
  }
  return cases.map(([name, input]) => [`${model} by ${scheme}: ${name}`, input]);
}

/** The last frame of a case, and the names and lengths in its state record. */
export async function outcomeOf(input) {
  const records = [];
  const afterUpdate = tap((stage) => stage.accepted && records.push(stage.checkpoint()));
  const frames = await collect(pipe(await problem(input, quiet), { afterUpdate }));
  const { step, fields, diagnostics } = frames.at(-1);
  const state = (await Promise.all(records)).at(-1);
  return {
    step,
    numbers: Object.keys(state.numbers).sort(),
    lengths: Object.fromEntries(
      Object.entries(state.fields).map(([name, { length }]) => [name, length]),
    ),
    diagnostics,
    fields: Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, [...field]])),
  };
}

export function recorded() {
  const lines = Deno.readTextFileSync(FILE).split("\n").filter(Boolean);
  return new Map(lines.map((line) => JSON.parse(line)).map(({ name, ...run }) => [name, run]));
}

if (import.meta.main) {
  const known = recorded();
  const shortened = (_, value) => {
    if (typeof value !== "number") return value;
    return Math.abs(value) < 1 ? Number(value.toFixed(13)) : Number(value.toPrecision(14));
  };
  const lines = [];
  for (const pair of PAIRS) {
    for (const [name, input] of await casesOf(...pair)) {
      lines.push(JSON.stringify({ name, ...known.get(name) ?? await outcomeOf(input) }, shortened));
    }
  }
  Deno.writeTextFileSync(FILE, lines.join("\n") + "\n");
}
