/** Cases in 2D: their beds, and what is refused. */
import assert from "node:assert/strict";
import { InputError, problem } from "undular";
import { withValue } from "../../src/cases/set.ts";
import { largest } from "../support/analysis.ts";
import { longTestInFolder, records } from "../support/command.ts";
import { below, files, quiet, small, warningsOf } from "../support/runs.ts";

const basin = {
  model: "serre",
  domain: { x: [0, 30], y: [0, 10], cells: [60, 10] },
  bed: -1,
  time: { end: 1 },
};

const level = (x, y) => -2 + 0.02 * x + 0.05 * y + 0.001 * x * y;
const NODES = [0, 5, 10].flatMap((y) => [0, 10, 20, 30].map((x) => [x, y, level(x, y)]));
const table = (header, rows, between = " ") =>
  header + rows.map((row) => row.join(between)).join("\n");

for (
  const [name, text, keys] of [
    ["x fastest, with no header", table("", NODES)],
    [
      "y fastest and falling",
      table("x,y,z\n", NODES.toSorted((a, b) => a[0] - b[0] || b[1] - a[1]), ","),
    ],
    ["depths", table("x(m) y(m) z(m)\n", NODES.map(([x, y, z]) => [x, y, -z])), {
      positive: "down",
    }],
    [
      "named columns in another order, in cm",
      table("Elevation (cm);Northing;Easting\n", NODES.map(([x, y, z]) => [100 * z, y, x]), ";"),
    ],
    ["columns that the case names", table("", NODES.map(([x, y, z], n) => [n, y, x, z])), {
      x: 3,
      y: 2,
      column: 4,
    }],
    [
      "coordinates rounded unevenly",
      table("", NODES.map(([x, y, z], n) => [x + n % 3 * 1e-7, y, z])),
    ],
  ]
) {
  Deno.test(`a bed is read from an XYZ file with ${name}`, async () => {
    const read = files({ "bed.xyz": text });
    const first = await problem({ ...basin, bed: { file: "bed.xyz", ...keys } }, {
      ...quiet,
      read,
    });
    const { bed, grid: { x, y } } = first;
    below(largest(bed.map((b, j) => b - level(x[j % 60], y[Math.floor(j / 60)]))), 1e-7);
    assert.deepEqual((await problem(first.case, { ...quiet, read })).bed, bed);
  });
}

Deno.test("a profile is the bed of every row, and a map that is too small gets a warning", async () => {
  const read = files({ "line.csv": "x,z\n0,-2\n30,-1", "bed.xyz": table("", NODES) });
  const { bed } = await problem({ ...basin, bed: { file: "line.csv" } }, { read });
  assert.deepEqual(bed.slice(-60), bed.slice(0, 60));
  const wide = withValue({ ...basin, bed: { file: "bed.xyz" } }, "domain.y", [0, 20]);
  assert.match(
    (await warningsOf(wide, { read })).join(),
    /covers .* y in \[0,10\], and the domain/,
  );
});

const read = files({
  "holes.xyz": table("", NODES.toSpliced(5, 2)),
  "twice.xyz": table("", [...NODES, [10, 5, 7]]),
  "depths.xyz": table("x y depth\n", NODES.map(([x, y, z]) => [x, y, -z])),
});
const waves = { type: "waves", amplitude: 0.01, period: 4 };

for (
  const [base, path, value, message] of [
    [
      basin,
      "bed",
      { file: "holes.xyz" },
      /^bed.fill: holes.xyz has no value at 2 .* x = 10, y = 5/,
    ],
    [basin, "bed", { file: "twice.xyz" }, /^twice.xyz: x = 10, y = 5 has two values/],
    [basin, "bed", { file: "depths.xyz" }, /^bed.positive: .* may hold depths/],
    [basin, "bed", "-1 / (y - 0.5)", /^bed: .* is -Infinity at x = 0.25, y = 0.5/],
    [
      basin,
      "scheme",
      "finite-volume",
      /^domain.y: .* not take 2D grids. Take one that does: hyperbolic/,
    ],
    [basin, "scheme", "hyperbolc", /^scheme.id: .*Did you mean "hyperbolic"/],
    [basin, "scheme.lambda", 0, /^scheme.lambda: 0 is too small/],
    [basin, "domain.cells", 60, /^domain.cells: 60 does not fit. Give two numbers/],
    [basin, "domain.cells", [4000, 4000], /^domain.cells: .* is too many/],
    [basin, "boundaries.south", "periodic", /^boundaries.north: it is "wall", and the other end/],
    [
      basin,
      "boundaries.north",
      { type: "absorb", width: 10 },
      /^boundaries.north.width: .*domain.y/,
    ],
    [basin, "boundaries.left", { ...waves, angle: 90 }, /^boundaries.left.angle: 90 is too large/],
    [basin, "boundaries.south", { type: "inflow", v: 1, discharge: 1 }, /both v and discharge/],
    [
      basin,
      "gauges.pier",
      3,
      /^gauges.pier: 3 is no place \[x, y\].* between \[0,0\] and \[30,10\]/,
    ],
    [
      basin,
      "initial",
      { type: "solitary", amplitude: 0.1, at: [3, 11] },
      /^initial.at: \[3,11\] is outside/,
    ],
    [small, "bed", "-1 + y", /^bed: "-1 \+ y" names y. Add domain.y/],
    [small, "initial.direction", "north", /^initial.direction: "north" needs a 2D domain/],
    [small, "boundaries.south", "wall", /^boundaries.south: the domain has no y/],
    [
      small,
      "boundaries.left",
      { ...waves, angle: 10 },
      /^boundaries.left.angle: the domain has no y/,
    ],
    [
      small,
      "boundaries.left",
      { ...waves, width: 0 },
      /a width of 0. Take one that does: hyperbolic/,
    ],
  ]
) {
  Deno.test(`a case with ${path} = ${JSON.stringify(value)} is refused by place`, async () => {
    await assert.rejects(problem(withValue(base, path, value), { ...quiet, read }), (error) => {
      assert.match(error.message, message);
      return error instanceof InputError;
    });
  });
}

Deno.test("waves that cannot join up across periodic sides say at what angle they come", async () => {
  const boundaries = {
    left: { ...waves, period: 2, angle: 20 },
    south: "periodic",
    north: "periodic",
  };
  // Waves of 2 s are 5.107 m long, and one fits the width of 10 m at arcsin 0.5107.
  assert.match((await warningsOf({ ...basin, boundaries })).join(), /so they come at 30.71°/);
});

longTestInFolder(
  "run streams a basin, with its maps in the last frame",
  async ({ undular, write }) => {
    const initial = { eta: "0.1 * exp(-x^2 / 9)" };
    await write("basin.json", JSON.stringify({ ...basin, initial, time: { end: 1, every: 0.5 } }));
    const { stdout } = await undular("run", "basin.json", "--fields", "v", "--threads", "2");
    const [start, first, , last] = records(stdout);
    assert.deepEqual([start.case.scheme.id, start.grid.y.length, start.bed.length], [
      "hyperbolic",
      10,
      600,
    ]);
    assert.deepEqual([Object.keys(first.fields), first.maps], [["v"], undefined]);
    assert.deepEqual([last.maps.arrival[0], last.maps.arrival[59]], [0, null]);
    const { code, stderr } = await undular("run", "basin.json", "--threads", "many");
    assert.deepEqual([code, /threads: "many" is not a number/.test(stderr)], [2, true]);
  },
);
