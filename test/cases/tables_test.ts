import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { problem } from "undular";
import { restingLevel } from "../../src/water/spectra.ts";
import { files, near, small, warningsOf } from "../support/runs.ts";

const flume = { ...small, domain: { x: [-1, 7], cells: 4 }, initial: "rest" };

async function bedFrom(content, keys = {}) {
  const read = files({ "bed.csv": content });
  return (await problem({ ...flume, bed: { file: "bed.csv", ...keys } }, { read, warn() {} })).bed;
}

const CLEAN = "x,z\n1,-1.5\n5,-0.5\n";

const DIALECTS = {
  "clean": [CLEAN],
  "no header": ["1,-1.5\n5,-0.5"],
  "a byte-order mark and CRLF": ["\uFEFFx,z\r\n1,-1.5\r\n5,-0.5\r\n"],
  "UTF-16": [Buffer.from(`\uFEFF${CLEAN}`, "utf16le")],
  "Windows-1252": [Buffer.from("x,Höhe\n1,-1.5\n5,-0.5", "latin1"), { column: "höhe" }],
  "semicolons and decimal commas": ["x;z\n1,0;-1,5\n5,0;-0,5\n"],
  "quoted decimal commas": ['"x","z"\n"1,0","-1,5"\n"5,0","-0,5"\n'],
  "tabs": ["x\tz\n1\t-1.5\n5\t-0.5\n"],
  "aligned spaces and Fortran exponents": [
    "  x (m)  z (m)\n  1.0D0  -1.5D+00\n  5.0D0  -5.0D-01\n",
  ],
  "spaces after commas": ["x, z\n1, -1.5\n5, -0.5\n"],
  "a title, comments and empty rows": ["Survey 3, 2024\n\nx,z\n1,-1.5\n,\n# moved\n5,-0.5\n\n"],
  "rows in reverse": ["x,z\n5,-0.5\n1,-1.5\n"],
  "units in the header": ["X [mm],Elevation (cm)\n1000,-150\n5000,-50\n"],
  "a row of units": ["x,z\nm,cm\n1,-150\n5,-50\n"],
  "a header in a comment": ["# z x\n-1.5 1\n-0.5 5\n"],
  "an index and other columns": [",x,y,z,note\n0,1,9,-1.5,sand\n1,5,9,-0.5,\n"],
  "a number in its header": ["x,2024\n1,-1.5\n5,-0.5\n", { column: "2024" }],
  "a gap": ["x,z\n1,-1.5\n3,NaN\n4,\n5,-0.5\n"],
  "depths": ["x,depth\n1,1.5\n5,0.5\n", { positive: "down" }],
  "columns by key": ["a,b,c\n-1.5,0,1\n-0.5,0,5\n", { x: "c", column: 1 }],
};

for (const [name, [content, keys]] of Object.entries(DIALECTS)) {
  Deno.test(`a bed file with ${name} gives the bed, level past its ends`, async () => {
    const bed = await bedFrom(content, keys);
    [-1.5, -1.25, -0.75, -0.5].forEach((elevation, j) => near(bed[j], elevation, 1e-14));
  });
}

const REFUSED = {
  "nothing": ["", /^bed.csv: no row holds two numbers/],
  "a slip": ["x,z\n1,-1.5\n3,-l.0\n5,-0.5", /^bed.csv, line 3: "-l.0" in column 2 is not a number/],
  "a slip in its first row": ["1,-l.5\n3,-1\n5,-0.5", /^bed.csv, line 1: "-l.5"/],
  "a word in its first row": ["x,z\nsoon,-1.5\n3,-1\n5,-0.5", /^bed.csv, line 2: "soon"/],
  "thousands": ["x\tz\n1\t-1.5\n1,200\t-0.5", /^bed.csv, line 3: "1,200"/],
  "decimal commas between commas": ["x,z\n1,-1,5\n5,-0,5", /^bed.csv, line 2: .*3 values/],
  "depths, unsaid": ["x,Depth\n1,1.5\n5,0.5", /^bed.positive: the column "Depth".*positive: down/],
};

for (const [name, [content, message]] of Object.entries(REFUSED)) {
  Deno.test(`a bed file with ${name} is refused`, async () => {
    await assert.rejects(bedFrom(content), { name: "InputError", message });
  });
}

Deno.test("rows that are left out of a file are reported", async () => {
  const read = files({ "bed.csv": DIALECTS["a gap"][0] });
  assert.deepEqual(await warningsOf({ ...flume, bed: { file: "bed.csv" } }, { read }), [
    "bed.csv: left out 2 row(s) with a missing value, the first on line 3.",
  ]);
});

function driven(series, start = 0, rate = 10) {
  const rows = Array.from(
    { length: 200 },
    (_, n) => `${start + n / rate},0.8,${Math.sin(n / 8) / 99}`,
  );
  const read = files({ "gauges.csv": ["time,still,wg1", ...rows].join("\n") });
  const left = { type: "waves", series: { file: "gauges.csv", ...series } };
  return problem({ ...small, boundaries: { left } }, { read, warn() {} });
}

Deno.test("a series is chosen by its name or by its number from 1", async () => {
  const [byName, byNumber] = await Promise.all(
    [{ column: "WG1" }, { column: 3 }].map((one) => driven(one)),
  );
  assert.deepEqual(
    byName.boundaries.left.waves.componentsIn(0),
    byNumber.boundaries.left.waves.componentsIn(0),
  );
});

Deno.test("a series that cannot be meant is refused", async () => {
  await assert.rejects(driven({}), /series.column: gauges.csv holds 2 records.*still, wg1/);
  await assert.rejects(driven({ column: "wg" }), /series.column: .*Did you mean "wg1"/);
  await assert.rejects(driven({ column: 9 }), /no column 9.*from 1 to 3/);
  await assert.rejects(driven({ column: 1 }), /is the column of time/);
  await assert.rejects(driven({ column: 3 }, 0, 1e9), /a row every 1e-9 s/);
  await assert.rejects(driven({ column: 2 }), /stays at 0.8/);
  await assert.rejects(driven({ column: 3 }, 500), /spans 500 to 519.9 s, and the run 0 to 1 s/);
});

Deno.test("the resting level of a record is its calm start, or else its mean", () => {
  const sampled = (f) => Array.from({ length: 400 }, (_, n) => [n, f(n)]);
  near(restingLevel(sampled((t) => 2 + Math.exp(-(((t - 200) / 30) ** 2)))), 2, 1e-12);
  near(restingLevel(sampled((t) => 2 + Math.cos(Math.PI * t / 20))), 2, 1e-12);
});
