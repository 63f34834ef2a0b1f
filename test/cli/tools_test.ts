/** Other programs read what we write, by the recipes of the manual. */
import assert from "node:assert/strict";
import { finished, records, root, testInFolder } from "../support/command.ts";
import { near, small } from "../support/runs.ts";
import { TEXTS } from "../support/writers.ts";

/** Debian's packages are for the system's own Python. */
const PYTHON = "/usr/bin/python3";

async function tool(folder, name, ...args) {
  const child = new Deno.Command(name, { args, cwd: folder, stdout: "piped", stderr: "piped" })
    .spawn();
  const { code, stdout, stderr } = await finished(child);
  assert.deepEqual([code, stderr], [0, ""]);
  return stdout;
}

const probes = [["ncdump"], ["jq", "--version"], [PYTHON, "-c", "import xarray, netCDF4, pandas"]];
const answers = await Promise.allSettled(probes.map(async ([name, ...args]) => {
  const { success } = await new Deno.Command(name, { args }).output();
  assert.ok(success || name === "ncdump");
}));
const lacking = answers.some(({ status }) => status === "rejected") &&
  "ncdump, jq, xarray or pandas is missing";

const MAP = {
  x: [10, 10.01, 10.02, 10.03],
  y: [55, 55.01, 55.02],
  z: Array(3).fill([-30, -20, -10, 5]),
};
const BASIN = {
  model: "serre",
  bed: { file: "map.asc" },
  domain: { cells: [12, 10] },
  initial: { eta: "exp(-(x^2 + y^2) / 400^2)" },
  time: { end: 50, every: 5, fieldsEvery: 20 },
  gauges: { "pier": { lon: 10.01, lat: 55.01 }, "=Bøje, 2": [0, 0] },
};

testInFolder(
  "ncdump, xarray, pandas and jq read a basin",
  async ({ folder, undular, write, read }) => {
    await write("map.asc", TEXTS["ESRI by its centre"](MAP, String).join("\n"));
    await write("case.json", JSON.stringify(BASIN));
    await undular(
      "run",
      "case.json",
      ...["run.nc", "gauges.csv", "run.ndjson"].flatMap((name) => ["--out", name]),
    );
    const [start, ...frames] = records(await read("run.ndjson")).slice(0, -1);
    const last = frames.at(-1);

    const header = await tool(folder, "ncdump", "run.nc");
    assert.match(header, /field_time = UNLIMITED ; \/\/ \(4 currently\)/);
    assert.match(
      header,
      /double u\(field_time, y, x\) ;[^]*u:units = "m s-1"[^]*:Conventions = "CF-1.8"/,
    );

    const page = await Deno.readTextFile(`${root}docs/files.md`);
    const recipes = [...page.matchAll(/```python\n([^]*?)```/g)].map(([, text]) => text);
    const found = JSON.parse(
      (await tool(
        folder,
        PYTHON,
        "-c",
        `${recipes.join("\n")}
print(json.dumps({
  "case": case, "eta": run.eta[-1].values.ravel().tolist(), "t": run.field_time.values.tolist(),
  "pier": pier.values.tolist(), "names": run.gauge_name.values.tolist(), "lon": run.lon.values.tolist(),
  "highest": run.highest.values.ravel().tolist(), "mass": run.mass.values.tolist(),
  "columns": list(gauges.columns), "table": gauges["pier"].tolist(),
}))`,
      )).trim().split("\n").at(-1),
    );
    const pier = frames.map(({ gauges }) => gauges.pier);
    assert.deepEqual([found.case, found.eta, found.highest], [
      start.case,
      last.fields.eta,
      last.maps.highest,
    ]);
    assert.deepEqual([found.t, found.pier, found.names], [
      [0, 20, 40, 50],
      pier,
      Object.keys(BASIN.gauges),
    ]);
    assert.deepEqual(found.mass, frames.map(({ diagnostics }) => diagnostics.mass));
    near(found.lon[0], 10.00125, 1e-9);
    assert.deepEqual(found.columns, ["pier", "'=Bøje, 2"]);
    pier.forEach((level, n) => near(found.table[n], level, 1e-14));

    const [, filter] = page.match(/jq -r '([^']*)'/);
    const lines = (await tool(folder, "jq", "-r", filter, "run.ndjson")).trim().split("\n");
    assert.deepEqual(
      lines.map((line) => line.split("\t").map(Number)),
      frames.map(({ t }, n) => [t, pier[n]]),
    );
  },
  lacking,
);

testInFolder("NetCDF is read up to its last frame after a kill", async ({ folder, write }) => {
  await write("case.json", JSON.stringify({ ...small, time: { end: 1e5, every: 0.05 } }));
  const args = [
    "run",
    "-qA",
    "-c",
    `${root}deno.json`,
    `${root}src/cli/main.ts`,
    "run",
    "case.json",
    "--out",
    "run.nc",
  ];
  const child = new Deno.Command(Deno.execPath(), { args, cwd: folder }).spawn();
  const sizeOf = () => Deno.stat(`${folder}/run.nc`).then(({ size }) => size, () => 0);
  let isOver = false;
  child.status.then(() => isOver = true);
  while (!isOver && await sizeOf() < 1e6) await new Promise((resolve) => setTimeout(resolve, 5));
  child.kill("SIGKILL");
  await child.status;
  const script =
    "import xarray; run = xarray.open_dataset('run.nc'); print(len(run.time), float(run.time[-1]), float(run.h[-1].min()))";
  const [count, t, depth] = (await tool(folder, PYTHON, "-c", script)).split(" ").map(Number);
  assert.ok(count > 190 && depth > 0.8);
  near(t, 0.05 * (count - 1), 1e-9);
}, lacking);

testInFolder("inspect says what a grid and a table hold", async ({ undular, write }) => {
  await write(
    "map.txt",
    TEXTS["ESRI by its centre"]({ ...MAP, z: MAP.z.with(2, [-9999, -20, -10, 5]) }, String).join(
      "\n",
    ),
  );
  const { stdout } = await undular("inspect", "map.txt");
  assert.match(
    stdout,
    /ESRI ASCII\n.*4 × 3.*\n.*longitude and latitude \(not stated\)\n[^]*-30 to 5\nholes +1\nas a bed .*; 1 hole\n\n +\?+~+-+#+\n/,
  );
  const facts = JSON.parse((await undular("inspect", "map.txt", "--json")).stdout);
  assert.deepEqual([facts.extent, facts.units, facts.positive], [
    { x: [10, 10.03], y: [55, 55.02] },
    "m",
    "up",
  ]);
  await write("tide.csv", "Time;Level (cm)\n12:00;10,5\n12:10;\n12:20;-4");
  assert.match(
    (await undular("inspect", "tide.csv")).stdout,
    /1 time +0 to 1200\n2 Level \(cm\) +-0.04 to 0.105.*1 missing/,
  );
});
