import assert from "node:assert/strict";
import { parse } from "yaml";
import { presets } from "undular";
import { Plot } from "../../src/cli/plot.ts";
import { progressLine } from "../../src/cli/progress.ts";
import { deno, longTestInFolder, records, testInFolder } from "../support/command.ts";
import { framesOf, small } from "../support/runs.ts";

const gauged = { ...small, gauges: { near: 1, far: 3 } };

testInFolder("--help, --version and list answer", async ({ undular }) => {
  assert.match((await undular("--help")).stdout, /run .*\n {2}resume .*\n {2}list .*\n {2}init /);
  assert.match((await undular("run", "--help")).stdout, /--out FILE/);
  assert.match((await undular("--version")).stdout, /^undular \d+\.\d+\.\d+\n$/);
  assert.match(
    (await undular("list")).stdout,
    /serre +1D, 2D +finite-volume, hyperbolic[^]*dingemans/,
  );
  const { models, presets: ids } = JSON.parse((await undular("list", "--json")).stdout);
  const [{ schemes, ...serre }] = models;
  assert.deepEqual([serre, schemes[0]], [{ id: "serre", dimensions: [1, 2] }, "finite-volume"]);
  assert.deepEqual(ids, Object.keys(presets));
});

longTestInFolder("init prints each preset as a commented case file", async ({ undular }) => {
  for (const [id, preset] of Object.entries(presets)) {
    const { stdout } = await undular("init", id);
    assert.match(stdout, /^# Source: /m);
    assert.deepEqual(parse(stdout), preset);
  }
});

testInFolder("run streams to a pipe what simulate computes", async ({ undular, write }) => {
  await write("case.json", JSON.stringify(gauged, null, "\t"));
  const { code, stdout, stderr } = await undular(
    ...[
      "run",
      "case.json",
      "--set",
      "model.alpha=1.159",
      "--fields",
      "eta,u",
      "--backend",
      "plain",
    ],
  );
  assert.deepEqual([code, stderr], [0, ""]);
  const [start, ...rest] = records(stdout);
  const last = (await framesOf({ ...gauged, model: { id: "serre", alpha: 1.159 } })).at(-1);
  assert.equal(start.backend, "plain");
  assert.deepEqual(rest.map(({ type }) => type), [...Array(5).fill("frame"), "end"]);
  assert.deepEqual(rest[4].fields, { eta: [...last.fields.eta], u: [...last.fields.u] });
});

longTestInFolder(
  "files are found from the case file, and the stream's case reruns anywhere",
  async (io) => {
    await Deno.mkdir(`${io.folder}/site`);
    await io.write("site/survey.csv", "x,z\n0,-1\n10,-0.5\n");
    await io.write("other.csv", "0,-2\n10,-2\n");
    await io.write("site/case.yaml", JSON.stringify({ ...small, bed: { file: "survey.csv" } }));
    const first = records((await io.undular("run", "site/case.yaml")).stdout);
    assert.equal(first[0].bed.at(-1), -0.5);

    await io.write("again.json", JSON.stringify(first[0].case));
    const again = records((await io.undular("run", "again.json")).stdout);
    assert.deepEqual(again.slice(0, -1), first.slice(0, -1));

    const changed = await io.undular("run", "site/case.yaml", "--set", "bed.file=other.csv");
    assert.equal(records(changed.stdout)[0].bed[0], -2);
  },
);

testInFolder("--out writes each format, and replaces a file only with --force", async (io) => {
  await io.write("case.json", JSON.stringify({ ...small, gauges: { "=SUM(A1)": 1, 'a,"b"': 3 } }));
  const args = [
    "run",
    "case.json",
    "--out",
    "run.ndjson",
    "--out",
    "gauges.csv",
    "--fields",
    "none",
  ];
  await io.write("gauges.csv", "mine\n".repeat(999));
  const refused = await io.undular(...args);
  assert.equal(refused.code, 2);
  assert.match(refused.stderr, /"gauges.csv" exists. Add --force/);
  assert.equal(await io.read("gauges.csv"), "mine\n".repeat(999));
  await assert.rejects(io.read("run.ndjson"));

  assert.equal((await io.undular(...args, "--force")).code, 0);
  const frames = records(await io.read("run.ndjson")).slice(1, -1);
  assert.deepEqual(frames[0].fields, {});
  assert.deepEqual((await io.read("gauges.csv")).split("\n"), [
    `t,"'=SUM(A1)","a,""b"""`,
    ...frames.map(({ t, gauges }) => [t, ...Object.values(gauges)].join()),
    "",
  ]);
});

testInFolder("the summary plots the surface and each gauge", async ({ undular, write }) => {
  await write("case.json", JSON.stringify({ ...gauged, gauges: { near: 1, "\x1b[2J": 3 } }));
  const { stdout } = await undular("run", "case.json", "--summary");
  assert.match(stdout, /Reached t = 1 s[^]*Surface[^]*0\.2 ┤[^]*Gauge near[^]*Gauge .\[2J/);
  assert.ok(!stdout.includes("\x1b"));
});

const YAML = "model: serre\ndomain: { x: [0, 9], cells: 9 }\nbed: -1\ntime:\n  end: 1\n";

const MISTAKES = [
  [["rum"], /"rum" is not a command. Did you mean "run"/],
  [["key.yaml"], /To run it: undular run key.yaml/],
  [["run", "solitary", "--set", "cells=9"], /It belongs under domain, as domain.cells/],
  [["inspect", "key.yaml"], /this is a case/],
  [["run"], /name a case file or preset/],
  [["run", "dingeman"], /Did you mean "dingemans"/],
  [["run", "lost.yaml"], /lost.yaml: cannot read this case file: there is no such file/],
  [["run", "key.yaml"], /key.yaml, line 6: time.evry: .*Did you mean "every"/],
  [["run", "broken.yaml"], /broken.yaml, line \d: .* is not valid YAML/],
  [["run", "twice.yaml"], /twice.yaml, line 6: "bed: -2" .*unique/],
  [["run", "empty.yaml"], /empty.yaml: it holds no keys/],
  [["run", "solitary", "--sett", "a=1"], /Did you mean "--set"/],
  [["run", "solitary", "--set", "model.alpha"], /is not path=value/],
  [["run", "solitary", "--set", "model.alfa=1"], /--set: model.alfa: .*Did you mean "alpha"/],
  [["run", "solitary", "--fields", "etta"], /Did you mean "eta"/],
  [["run", "solitary", "--backend", "smid"], /Did you mean "simd"/],
  [["run", "solitary", "--out"], /--out: its value is missing/],
  [["run", "solitary", "--out", "run.txt"], /no extension that names a format/],
  [["run", "solitary", "--out", "lost/run.csv"], /there is no folder/],
  [["run", "solitary", "--set", "gauges=null", "--out", "run.csv"], /the case has none/],
  [["init", "solitry"], /Did you mean "solitary"/],
];

longTestInFolder(
  "a mistake gets one line and exit code 2, before any output",
  async ({ undular, write }) => {
    await write("key.yaml", `${YAML}  evry: 1\n`);
    await write("twice.yaml", `${YAML}bed: -2\n`);
    await write("broken.yaml", YAML.replace("9],", "9,"));
    await write("empty.yaml", "# nothing\n");
    for (const [args, message] of MISTAKES) {
      const { code, stdout, stderr } = await undular(...args);
      assert.match(stderr, /^error: .*\n$/);
      assert.match(stderr, message);
      assert.deepEqual([code, stdout], [2, ""]);
    }
  },
);

testInFolder("a run that fails exits with 1, and keeps what it has written", async (io) => {
  await io.write(
    "case.json",
    JSON.stringify({ ...gauged, time: { end: 50, every: 0.2, step: 0.2 } }),
  );
  const { code, stderr } = await io.undular(
    "run",
    "case.json",
    "--out",
    "a.ndjson",
    "--out",
    "a.csv",
  );
  assert.equal(code, 1);
  assert.match(
    stderr,
    /^warning: time.step.*\nwarning: The run has gone wrong.*\nerror: The run failed at t = .*x = .*\n$/,
  );
  const written = records(await io.read("a.ndjson"));
  assert.equal(written.at(-1).type, "error");
  assert.ok(written.length > 3);
  assert.equal((await io.read("a.csv")).split("\n").length, written.length);
});

Deno.test("a closed pipe ends the run quietly", async () => {
  const child = deno(["task", "undular", "run", "solitary", "--set", "time.end=1e5"]);
  const reader = child.stdout.getReader();
  await reader.read();
  await reader.cancel();
  const stderr = await new Response(child.stderr).text();
  assert.deepEqual([(await child.status).code, stderr], [0, ""]);
});

Deno.test("the progress line gives the time left", () => {
  assert.equal(progressLine(25, 100, 10, 53), "██░░░░░░  25%  t = 25.0 of 100 s  30 s left");
});

Deno.test("a plot draws a rising line from corner to corner", () => {
  const plot = new Plot(0, 1, 2);
  plot.add(0, 0);
  plot.add(1, 7);
  assert.deepEqual(plot.rows(2), ["        7 ┤⠀⡞", "        0 ┤⡼⠁"]);
});
