import assert from "node:assert/strict";
import { NetCDFReader } from "netcdfjs";
import { problem } from "undular";
import { openFiles, reopenFiles } from "../../src/host/outputs.ts";
import { testInFolder } from "../support/command.ts";
import { framesOf, quiet } from "../support/runs.ts";

const BASIN = {
  model: "serre",
  scheme: "le-metayer",
  domain: { x: [0, 8], y: [0, 4], cells: [8, 4] },
  bed: -1,
  initial: { eta: "0.1 * exp(-x^2 - y^2)" },
  time: { end: 1, every: 0.25 },
  gauges: { near: [1, 1], far: [5, 2] },
};

// In format 1 as released, only hyperbolic had the diagnostic momentumY.
testInFolder("a run resumes into a NetCDF file that has fewer diagnostics", async ({ folder }) => {
  const [built, frames] = [await problem(BASIN, quiet), await framesOf(BASIN)];
  const path = `${folder}/run.nc`;
  const [before] = await openFiles([path], built, { title: "basin", force: false });
  for (const { diagnostics: { momentumY: _, ...diagnostics }, ...frame } of frames.slice(0, 2)) {
    await before.write(before.format.frame({ ...frame, diagnostics }));
  }
  const [after] = await reopenFiles([await before.bookmark()], built, { title: "basin" });
  for (const frame of frames.slice(2)) await after.write(after.format.frame(frame));

  const file = new NetCDFReader(await Deno.readFile(path));
  const read = (name) => file.getDataVariable(name).flat();
  assert.deepEqual(read("time"), frames.map(({ t }) => t));
  assert.deepEqual(read("eta"), frames.flatMap(({ fields }) => [...fields.eta]));
  assert.deepEqual(read("energy"), frames.map(({ diagnostics }) => diagnostics.energy));
  assert.deepEqual(read("gauges"), frames.flatMap(({ gauges }) => Object.values(gauges)));
  assert.ok(!file.dataVariableExists("momentumY"));
});
