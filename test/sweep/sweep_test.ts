import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, statSync } from "node:fs";
import { firstValueFrom, lastValueFrom, toArray } from "rxjs";
import { InputError, simulate, statistics, sweep } from "undular";
import { planSweep } from "../../src/sweep/plan.ts";
import { Pool } from "../../src/sweep/pool.ts";
import { openSweep } from "../../src/sweep/source.ts";
import { longTestInFolder, records, root, testInFolder } from "../support/command.ts";
import { eventually, journalOf, rowsOf, started, TINY, untimed } from "../support/sweeps.ts";

const all = (source) => lastValueFrom(source.pipe(toArray()));
const rows = async (...args) => (await all(sweep(...args))).sort((a, b) => a.index - b.index);
const quiet = { warn() {}, workers: 1 };
const HEIGHTS = { base: TINY, vary: { "initial.amplitude": [0.1, 0.2] } };

const stamps = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => {
    const { ino, mtimeMs, size } = statSync(`${folder}/${name}`);
    return [name, ino, mtimeMs, size];
  });

longTestInFolder(
  "a row holds what its run gives alone",
  async ({ folder, undular, write, read }) => {
    const time = { end: 12, every: 0.05 };
    const base = { ...TINY, initial: { eta: "0.02 * cos(pi * x / 2)" }, time, gauges: { "=a": 4 } };
    await write("flume.yaml", JSON.stringify(base));
    await write(
      "s.yaml",
      "base: flume.yaml\nvary:\n  bed: [-1, '-0.5']\n  model.alpha: [1, 1.159]",
    );
    const args = ["sweep", "s.yaml", "--out", "a/b", "--keep", "ndjson", "--set", "model.g=9"];
    assert.equal((await undular(...args)).code, 0);

    const table = rowsOf(await read("a/b/results.csv"));
    assert.deepEqual(table.map((row) => [row.bed, row["model.alpha"], row.status]), [
      [-1, 1, "done"],
      [-1, 1.159, "done"],
      ["'-0.5", 1, "done"],
      ["'-0.5", 1.159, "done"],
    ]);
    const alone = simulate({ ...base, model: { id: "serre", alpha: 1.159, g: 9 } }, quiet);
    const frames = await all(alone);
    const { "=a": waves } = await lastValueFrom(alone.pipe(statistics({ from: 6 })));
    const [, row] = table;
    assert.equal(row.energy, frames.at(-1).diagnostics.energy);
    assert.equal(row.steps, frames.at(-1).step);
    assert.equal(row["'=a.peakPeriod"], waves.peakPeriod);
    assert.equal(row["'=a.harmonic1"], waves.harmonics[0]);
    assert.equal(row["'=a.lowest"], Math.min(...frames.map(({ gauges }) => gauges["=a"])));
    const stream = records(await read(`a/b/runs/${row.run}.ndjson`));
    assert.deepEqual(stream.at(-2).fields.eta, [...frames.at(-1).fields.eta].map((eta) => eta + 0));

    const before = stamps(`${folder}/a/b`);
    assert.match((await undular(...args)).stdout, /4 were finished before/);
    assert.deepEqual(stamps(`${folder}/a/b`), before);
  },
);

longTestInFolder("a run that fails is a row, and the others go on", async (tools) => {
  const { folder, undular, write, read } = tools;
  const base = { ...TINY, time: { end: 20, every: 1 } };
  await write("s.yaml", JSON.stringify({ base, vary: { "time.step": [1, 0.01] } }));
  for (const [flags, lines] of [[[], 2], [[], 2], [["--retry"], 3]]) {
    const { code, stderr } = await undular("sweep", "s.yaml", "--out", "out", ...flags);
    assert.equal(code, 1);
    assert.match(stderr, /error: 1 run\(s\) failed/);
    assert.equal(journalOf(`${folder}/out`).length, lines);
  }
  const [failed, done] = rowsOf(await read("out/results.csv"));
  assert.deepEqual([failed.status, failed.mass, done.status, done.t], ["failed", null, "done", 20]);
  assert.match(failed.message, /t = /);
  assert.match(failed.warnings, /beyond the limit of stability/);
});

testInFolder("one bad case stops a sweep before it starts", async ({ folder, undular, write }) => {
  await write("s.yaml", "base: solitary\nvary:\n  time.end: 1\n  domain.cells: [512, many]");
  const { code, stderr } = await undular("sweep", "s.yaml", "--out", "out");
  assert.equal(code, 2);
  assert.match(stderr, /error: s.yaml, line 4, run 2 of 2 \(.*"many"\): domain.cells: "many" is/);
  assert.ok(!existsSync(`${folder}/out`));
});

longTestInFolder("a run is known by its whole case and its files", async ({ folder, write }) => {
  const runsIn = async (place, vary) => {
    const out = `${folder}/${place}/out`;
    await write(`${place}/s.yaml`, JSON.stringify({ base: TINY, vary }));
    const found = await rows(`${folder}/${place}/s.yaml`, { ...quiet, out });
    return [found.map(({ run }) => run), journalOf(out).length];
  };
  await Deno.mkdir(`${folder}/old`);
  await write("old/bed.csv", "0,-1\n20,-0.9");
  const vary = { "bed.file": "bed.csv", "model.alpha": [1, null, 1.1] };
  const [[stated, usual, other], count] = await runsIn("old", vary);
  assert.deepEqual([stated === usual, stated === other, count], [true, false, 2]);

  await Deno.rename(`${folder}/old`, `${folder}/new`);
  const [wider, more] = await runsIn("new", { ...vary, "model.alpha": [1.2, 1.1, 1] });
  assert.deepEqual([wider.slice(1), more], [[other, stated], 3]);

  await write("new/bed.csv", "0,-1\n20,-0.8");
  const [[changed], most] = await runsIn("new", vary);
  assert.deepEqual([changed === stated, most], [false, 5]);
});

longTestInFolder(
  "a sweep that is killed or interrupted goes on",
  async ({ folder, write, read }) => {
    const study = { base: TINY, vary: { "initial.at": { from: 8, to: 12, count: 80 } } };
    await write("s.yaml", JSON.stringify(study));
    const args = ["sweep", "s.yaml", "--out", "out", "--workers", "1"];
    const out = `${folder}/out`;

    await using killed = started(folder, args);
    await eventually("some runs", () => journalOf(out).length >= 3);
    killed.kill("SIGSTOP");
    await assert.rejects(rows(study, { ...quiet, out }), /another sweep is writing/);
    await killed.kill();
    const first = journalOf(out).length;
    await Deno.writeTextFile(`${out}/sweep.ndjson`, '{"type":"run","run":"12', { append: true });

    await using stopped = started(folder, args);
    await eventually("more runs", () => journalOf(out).length > first);
    assert.equal(await stopped.kill("SIGINT"), 130);
    assert.equal(rowsOf(await read("out/results.csv")).length, journalOf(out).length);

    assert.equal(await started(folder, args).ended, 0);
    assert.equal(journalOf(out).length, 80);
    await rows(study, { ...quiet, workers: 2, out: `${folder}/whole` });
    assert.deepEqual(
      untimed(await read("out/results.csv")),
      untimed(await read("whole/results.csv")),
    );
  },
);

testInFolder("a folder of format 1 opens, and nothing in it is run again", async (tools) => {
  const { folder, read } = tools;
  cpSync(`${root}test/promises/stored/sweep`, folder, { recursive: true });
  const before = await read("sweep.ndjson");
  const found = await rows(`${folder}/study.yaml`, { ...quiet, out: folder });
  assert.equal(await read("sweep.ndjson"), before);
  assert.deepEqual(found.map(({ status }) => status), ["done", "done", "failed", "failed"]);
  const stored = new Map(journalOf(folder).map(({ run, seconds }) => [run, seconds]));
  const table = rowsOf(await read("results.csv"));
  assert.deepEqual(new Map(table.map(({ run, seconds }) => [run, seconds])), stored);
});

longTestInFolder(
  "a change that the sweep itself undoes gets a warning",
  async ({ undular, write }) => {
    await write("s.yaml", JSON.stringify({ base: TINY, vary: { "time.end": [0.01] } }));
    const { stderr } = await undular("sweep", "s.yaml", "--out", "out", "--set", "time.end=5");
    assert.match(stderr, /warning: --set: time.end has no effect/);
  },
);

longTestInFolder("a damaged line costs only its own run", async ({ folder, write, read }) => {
  await rows(HEIGHTS, { ...quiet, out: folder });
  const [header, first, second] = (await read("sweep.ndjson")).split("\n");
  const long = JSON.stringify({ type: "note", text: "x".repeat(200_000) });
  await write("sweep.ndjson", [header, first.slice(0, 50), long, second, ""].join("\n"));
  const warnings = [];
  const found = await rows(HEIGHTS, { out: folder, warn: (text) => warnings.push(text) });
  assert.equal(found[1].seconds, JSON.parse(second).seconds);
  assert.deepEqual(found[0].diagnostics, JSON.parse(first).diagnostics);
  assert.match(warnings.join(), /passed over 1 damaged line/);
});

testInFolder("files that are not a sweep's own are left alone", async ({ folder, write, read }) => {
  for (
    const [name, text, message] of [
      ["results.csv", "mine", /holds a results.csv with no record/],
      ["sweep.ndjson", "mine", /not the record of a sweep/],
      ["sweep.ndjson", '{"type":"sweep","format":2}\n', /it has format 2/],
    ]
  ) {
    await write(name, text);
    await assert.rejects(rows(HEIGHTS, { ...quiet, out: folder }), message);
    assert.deepEqual([readdirSync(folder), await read(name)], [[name], text]);
    await Deno.remove(`${folder}/${name}`);
  }
});

testInFolder("sweep() stops on unsubscribe, and refuses a bad case", async ({ folder }) => {
  const study = { base: TINY, vary: { "time.end": [0.2, 1e6] } };
  const { values } = await firstValueFrom(sweep(study, { ...quiet, out: folder }));
  assert.deepEqual(values, { "time.end": 0.2 });
  await eventually("the page", () => existsSync(`${folder}/results.html`));
  using journal = await Deno.open(`${folder}/sweep.ndjson`);
  await eventually("the folder to be free", () => journal.tryLock(true));
  await assert.rejects(rows({ base: TINY, vary: { "time.end": [-1] } }), InputError);
});

testInFolder("files over the limit of a queue are refused", async ({ folder, write }) => {
  await write("bed.csv", "0,-1\n20,-0.9");
  const source = await openSweep({ base: TINY, vary: { "bed.file": "bed.csv" } }, folder);
  const options = { keep: ["nc"], warn() {}, onChecked() {} };
  await assert.rejects(
    planSweep(source, { ...options, mostBytes: 11 }),
    /its files: .* a queue carries/,
  );
  const { runs: [run], taskOf, fetch } = await planSweep(source, { ...options, mostBytes: 12 });
  using pool = new Pool();
  const outcome = await pool.run(taskOf(run), fetch, { stem: `${folder}/a`, mostBytes: 1000 });
  assert.match(outcome.message, /An output is over/);
  assert.ok(!existsSync(`${folder}/a.nc`));
});

testInFolder("the sweep files of the manual pass their checks", async ({ folder, write }) => {
  const manual = await Deno.readTextFile(`${root}docs/sweeps.md`);
  const texts = [...manual.matchAll(/```yaml.*\n([^]*?)```/g)].map(([, text]) => text);
  const counts = [];
  for (const text of [...texts, await Deno.readTextFile(`${root}docs/cases/run-up.yaml`)]) {
    await write("s.yaml", text);
    const options = { keep: [], mostBytes: Infinity, warn() {}, onChecked() {} };
    counts.push((await planSweep(await openSweep("s.yaml", folder), options)).rows.size);
  }
  assert.deepEqual(counts, [6, 60, 20]);
});
