/** Gauges whose names an object or a table would take for something else. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { NetCDFReader } from "netcdfjs";
import { csvFormat } from "../../src/io/csv.ts";
import { longTestInFolder, records } from "../support/command.ts";
import { files, framesOf, near, small } from "../support/runs.ts";

const NAMES = ["t", "__proto__", "10", "2"];
const HEADER = "t,t (gauge),__proto__,10,2";
/** The surface starts as a ramp, so the first level of a gauge tells its place. */
const CASE = `model: serre
domain: { x: [0, 10], cells: 50 }
bed: -1
initial: { eta: "x / 1000" }
time: { end: 0.1, every: 0.05 }
gauges: { t: 1, __proto__: 2, 10: 3, 2: 4 }
`;

function checkTable(text) {
  const [header, first] = text.split("\n");
  assert.equal(header, HEADER);
  first.split(",").forEach((level, n) => near(Number(level), n / 1000, 1e-12));
}

longTestInFolder("every output keeps each gauge, in the order of the case", async (tools) => {
  const { folder, undular, write, read } = tools;
  await write("case.yaml", CASE);
  const outs = ["a.csv", "a.nc", "a.ndjson"].flatMap((name) => ["--out", name]);
  const { stdout } = await undular("run", "case.yaml", ...outs, "--summary");
  checkTable(await read("a.csv"));
  const plots = [...stdout.matchAll(/Gauge (\S+) \(m\) at x = (\d)/g)];
  assert.deepEqual(plots.map(([, name, x]) => [name, +x]), NAMES.map((name, n) => [name, n + 1]));
  const file = new NetCDFReader(readFileSync(`${folder}/a.nc`));
  assert.deepEqual(file.getDataVariable("gauge_x"), [1, 2, 3, 4]);
  assert.match(file.getDataVariable("gauge_name").join(""), /^t\0*__proto__10\0*2\0*$/);
  file.getDataVariable("gauges")[0].forEach((level, n) => near(level, (n + 1) / 1000, 1e-12));

  await write("again.json", JSON.stringify(records(await read("a.ndjson"))[0].case));
  await undular("run", "again.json", "--out", "again.csv");
  assert.equal(await read("again.csv"), await read("a.csv"));

  await write("s.yaml", "base: case.yaml\nvary: { time.end: [0.1] }");
  await undular("sweep", "s.yaml", "--out", "study", "--keep", "csv");
  checkTable(await read(`study/runs/${readdirSync(`${folder}/study/runs`)[0]}`));
  const columns = [...(await read("study/results.csv")).matchAll(/(\w+)\.highest/g)];
  assert.deepEqual(columns.map(([, name]) => name), NAMES);
});

Deno.test("gauges from a file keep the order of its rows", async () => {
  const read = files({
    "g.csv": `name,x\n${NAMES.map((name, n) => `${name},${n + 1}`).join("\n")}`,
  });
  const input = { ...small, initial: { eta: "x / 1000" }, gauges: { file: "g.csv" } };
  const [first] = await framesOf(input, { read });
  checkTable(csvFormat().frame(first).join(""));
});
