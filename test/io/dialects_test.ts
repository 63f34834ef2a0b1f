/**
 * Whatever way a file is written, it reads back the same; and damaged, it gives one of our errors.
 */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { InputError } from "undular";
import { decode } from "../../src/io/decode.ts";
import { parseTable } from "../../src/io/tables/table.ts";
import { dataFolder, longTest, testWithData } from "../support/needs.ts";
import { described, gridIn, recordIn } from "../support/readers.ts";
import { near } from "../support/runs.ts";
import { ENCODINGS, geoTiff, netcdf, SPELLINGS, TEXTS } from "../support/writers.ts";

const oneOf = (choices) => fc.constantFrom(...Object.keys(choices));
const level = fc.integer({ min: -99_999, max: 99_999 }).map((thousandths) => thousandths / 1000);
const saving = {
  encoding: oneOf(ENCODINGS),
  spelling: oneOf(SPELLINGS),
  ending: fc.constantFrom("\n", "\r\n", "\r"),
};
const saved = (lines, { encoding, ending }) =>
  new Uint8Array(ENCODINGS[encoding](lines.join(ending) + ending));

function assertClose(found, expected) {
  assert.equal(found.length, expected.length);
  expected.forEach((value, n) => near(found[n], value, 1e-9 * (1 + Math.abs(value))));
}

const MOMENT = Date.UTC(2023, 11, 31, 23, 59, 50);
const iso = (t) => new Date(MOMENT + 1000 * t).toISOString();
const dated = (order, mark) => (t) =>
  `${order.map((n) => iso(t).split(/[-T]/)[n]).join(mark)} ${iso(t).slice(11, -1)}`;
const CLOCKS = {
  "seconds": undefined,
  "ISO": iso,
  "ISO with a zone": (t) => iso(t + 7200).replace("Z", "+02:00"),
  "a clock past midnight": (t) => iso(t).slice(11, -1),
  "German": dated([2, 1, 0], "."),
  "British": dated([2, 1, 0], "/"),
  "American": (t) =>
    `${dated([1, 2, 0], "/")(t).replace(" 23", " 11").replace(" 00", " 12")} ${
      t < 10 ? "PM" : "AM"
    }`,
  "a named month": (t) => `${t < 10 ? "31-Dec-2023" : "01-Jan-2024"} ${iso(t).slice(11, -1)}`,
};

Deno.test("a table reads back the same in any dialect", () => {
  const dialect = fc.record({
    ...saving,
    between: fc.constantFrom(",", ", ", ";", "\t", "   "),
    preamble: fc.subarray(["Bücht survey, 2024-03-01", "# 3 gauges", ""]),
    unit: fc.constantFrom(["", 1], ["(cm)", 100], ["[MM]", 1000]),
    hasHeader: fc.boolean(),
    isReversed: fc.boolean(),
    clock: oneOf(CLOCKS),
  }).filter(({ between, spelling }) => !(between[0] === "," && spelling === "comma"));
  const rows = fc.array(fc.tuple(fc.integer({ min: 1, max: 20 }), level), {
    minLength: 3,
    maxLength: 12,
  });
  const property = fc.property(rows, dialect, (rows, dialect) => {
    const { between, preamble, unit: [unit, scale], hasHeader, isReversed, clock, spelling } =
      dialect;
    const spell = SPELLINGS[spelling];
    let t = -rows[0][0] / 4;
    const points = rows.map(([step, level]) => [t += step / 4, level]);
    const lines = points.map(([t, level]) =>
      [(CLOCKS[clock] ?? spell)(t), spell(hasHeader ? scale * level : level)].join(between)
    );
    const header = hasHeader ? [`TIME${between}Höhe${unit}`] : [];
    const bytes = saved([
      ...preamble,
      ...header,
      ...(isReversed ? lines.toReversed() : lines).toSpliced(1, 0, ""),
    ], dialect);
    assertClose(
      recordIn(decode(bytes), {}, assert.fail).flat(),
      points.flat(),
    );
  });
  fc.assert(property, { seed: 8, numRuns: 1500 });
});

const grids = fc.tuple(fc.integer({ min: 2, max: 7 }), fc.integer({ min: 2, max: 6 })).chain((
  [columns, rows],
) =>
  fc.record({
    origin: fc.tuple(fc.integer({ min: -5e5, max: 5e5 }), fc.integer({ min: -5e5, max: 5e5 })),
    step: fc.constantFrom(0.25, 2, 30),
    z: fc.array(fc.array(level, { minLength: columns, maxLength: columns }), {
      minLength: rows,
      maxLength: rows,
    }),
  }).map(({ origin: [west, south], step, z }) => {
    return { x: z[0].map((_, j) => west + j * step), y: z.map((_, k) => south + k * step), z };
  })
);

/** Packed, and with either axis first and either way round. */
function packedNetcdf({ x, y, z }, [isTurned, flipsX, flipsY]) {
  const [columns, rows] = [[x, flipsX], [y, flipsY]].map(([lines, flips]) =>
    flips ? [...lines.keys()].reverse() : [...lines.keys()]
  );
  const levels = isTurned
    ? columns.flatMap((j) => rows.map((k) => z[k][j]))
    : rows.flatMap((k) => columns.map((j) => z[k][j]));
  return netcdf({ x: x.length, y: y.length }, {
    x: [["x"], { units: "km" }, columns.map((j) => x[j] / 1000)],
    y: [["y"], { units: "metres" }, rows.map((k) => y[k])],
    z: [
      isTurned ? ["x", "y"] : ["y", "x"],
      { scale_factor: 0.5, add_offset: 7 },
      levels.map((z) => 2 * (z - 7)),
    ],
  });
}

const gridFiles = fc.tuple(
  grids,
  fc.constantFrom(...Object.keys(TEXTS), "GeoTIFF", "NetCDF"),
  fc.record(saving),
  fc.tuple(fc.boolean(), fc.boolean(), fc.boolean()),
).map(([grid, format, dialect, turns]) => {
  if (format === "GeoTIFF") return [grid, geoTiff(grid)];
  if (format === "NetCDF") return [grid, packedNetcdf(grid, turns)];
  return [grid, saved(TEXTS[format](grid, SPELLINGS[dialect.spelling]), dialect)];
});

Deno.test("a grid reads back the same in any format and dialect", async () => {
  const property = fc.asyncProperty(gridFiles, async ([{ x, y, z }, bytes]) => {
    const found = await gridIn(bytes, true);
    const lines = [...found.x, ...found.y].map((line) => line * (found.lineUnit?.size ?? 1));
    assertClose([...lines, ...found.values], [...x, ...y, ...z.flat()]);
  });
  await fc.assert(property, { seed: 8, numRuns: 500 });
});

const harm = fc.record({
  kept: fc.oneof(fc.constant(1), fc.double({ min: 0, max: 1, noNaN: true })),
  blots: fc.array(
    fc.tuple(fc.double({ min: 0, max: 1, noNaN: true }).map((at) => at ** 4), fc.nat(255)),
    { maxLength: 6 },
  ),
});

async function assertSurvives(whole, { kept, blots }) {
  const bytes = whole.slice(0, kept * whole.length);
  for (const [at, byte] of blots) bytes[Math.floor(at * bytes.length)] = byte;
  await described(bytes).catch((error) => assert.ok(error instanceof InputError, error.stack));
}

longTest("a grid that is cut short or damaged is read, or gives one of our errors", async () => {
  await fc.assert(
    fc.asyncProperty(gridFiles, harm, ([, bytes], harm) => assertSurvives(bytes, harm)),
    { seed: 8, numRuns: 1500 },
  );
});

for (const name of ["Iceland.nc", "MO01.tif", "gebco_2020_n56.3_s55.2_w12.2_e13.1.nc"]) {
  testWithData(`${name}, cut short or damaged, is read or gives one of our errors`, async () => {
    const bytes = await Deno.readFile(`${dataFolder}/formats/${name}`);
    await fc.assert(fc.asyncProperty(harm, (harm) => assertSurvives(bytes, harm)), {
      seed: 8,
      numRuns: 60,
    });
    await assert.rejects(gridIn(bytes.slice(0, bytes.length / 2)), /damaged or cut short/);
  });
}

Deno.test("dates that read two ways are refused with the key that settles them", () => {
  const text = "date,time,level\n01/02/2024,23:00,1\n02/02/2024,01:00,2\n";
  const timesOf = (options) => recordIn(text, options).map(([t]) => t / 3600);
  assert.throws(timesOf, /^InputError: tide.csv: in "02\/02\/2024" .* Add dates: day-first/);
  assert.deepEqual(timesOf({ dates: "day-first" }), [0, 2]);
  assert.deepEqual(timesOf({ dates: "month-first" }), [0, 30 * 24 + 2]);
  assert.deepEqual(timesOf({ dates: "day-first", start: "2024-02-02 00:00" }), [-1, 1]);
  assert.deepEqual(parseTable(text, "", { dates: "day-first" }).header, ["time", "level"]);
});

Deno.test("a large file of points reads as a small one does, with a comment in it or without", async () => {
  const [x, y] = [300, 200].map((length) => Array.from({ length }, (_, n) => 1000 + n / 4));
  const grid = { x, y, z: y.map((north) => x.map((east) => (east - north) / 2)) };
  const lines = TEXTS["XYZ shuffled"](grid, SPELLINGS.comma);
  for (const all of [lines, lines.toSpliced(50_000, 0, "# the second day")]) {
    const { values } = await gridIn(saved(all, { encoding: "utf-8", ending: "\r\n" }));
    assertClose(values, grid.z.flat());
  }
});
