/** Runs that are stopped, that meet another run, or whose outputs fail. */
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { NetCDFReader } from "netcdfjs";
import { deno, records, testInFolder } from "../support/command.ts";
import { tooLong } from "../support/needs.ts";
import { small, turns } from "../support/runs.ts";
import { commandLine, eventually, started, startedBy, withRoomFor } from "../support/sweeps.ts";

const lacking = tooLong ?? (Deno.build.os === "linux" ? undefined : "it needs Linux's signals");
const test = (name, body) => testInFolder(name, body, lacking);

const ENDLESS = JSON.stringify({ ...small, time: { end: 1e5, every: 5 }, gauges: { pier: 3 } });
const outs = (...names) => names.flatMap((name) => ["--out", name]);

function rowsIn(path) {
  return existsSync(path) ? readFileSync(path, "utf8").split("\n").length - 2 : 0;
}

function streamInPage(page) {
  return records(
    gunzipSync(Uint8Array.fromBase64(page.match(/id="stream">([^<]*)/)[1])).toString(),
  );
}

for (const [signal, code] of [["SIGINT", 130], ["SIGTERM", 143], ["SIGHUP", 129]]) {
  test(`${signal} leaves every output whole, and the older page until then`, async (tools) => {
    const { folder, write, read } = tools;
    await write("case.json", ENDLESS);
    await write("a.html", "an older page");
    const names = ["a.csv", "a.html", "a.nc", "a.ndjson"];
    await using run = started(folder, ["run", "case.json", ...outs(...names), "--force"]);
    await eventually("some frames", () => rowsIn(`${folder}/a.csv`) > 3);
    assert.equal(await read("a.html"), "an older page");
    assert.equal(await run.kill(signal), code, run.text);

    const stream = records(await read("a.ndjson"));
    const times = stream.slice(1, -1).map(({ t }) => t);
    const message = `Stopped by an interrupt. The last frame is at t = ${times.at(-1)}.`;
    assert.deepEqual([stream.at(-1), run.text], [
      { type: "error", message },
      `warning: ${message}\n`,
    ]);
    assert.equal(rowsIn(`${folder}/a.csv`), times.length);
    const file = new NetCDFReader(readFileSync(`${folder}/a.nc`));
    assert.deepEqual(file.getDataVariable("time"), times);
    const inPage = streamInPage(await read("a.html"));
    assert.deepEqual(inPage.at(-1), stream.at(-1));
    assert.ok(times.at(-1) - inPage.at(-2).t <= 10, "the page keeps one frame in 10 s");
    assert.deepEqual(readdirSync(folder).sort(), [...names, "case.json"]);
  });
}

test("a run that fails before its first frame destroys no older file", async (tools) => {
  const { undular, write, read } = tools;
  const domain = { x: [0, 4], y: [0, 2e6], cells: [4, 2_250_000] };
  await write("case.json", JSON.stringify({ model: "serre", domain, bed: -1, time: { end: 1 } }));
  for (const name of ["a.nc", "a.html"]) await write(name, "older");
  const flags = [...outs("a.nc", "a.html"), "--force", "--backend", "simd"];
  const { code, stderr } = await undular("run", "case.json", ...flags);
  assert.match(stderr, /^error: This grid needs [\d.]+ GB, and WebAssembly has 4.3. Use the .*\n$/);
  assert.deepEqual([code, await read("a.nc"), await read("a.html")], [1, "older", "older"]);
});

test("a page that the disk cannot take leaves the older one, and no draft", async (tools) => {
  const { folder, undular, write, read } = tools;
  await write("case.json", JSON.stringify(small));
  await undular("run", "case.json", ...outs("a.html"));
  const older = await read("a.html");
  const args = ["run", "case.json", ...outs("a.html"), "--force"];
  await using run = startedBy(withRoomFor(50), folder, args);
  assert.equal(await run.ended, 1);
  assert.match(run.text, /^error: .*a.html cannot be written: File too large/);
  assert.equal(await read("a.html"), older);
  assert.deepEqual(readdirSync(folder).sort(), ["a.html", "case.json"]);
});

test("a second command on a file that is being written is refused", async (tools) => {
  const { folder, undular, write, read } = tools;
  await write("case.json", ENDLESS);
  await write("short.json", JSON.stringify({ ...small, gauges: { pier: 3 } }));
  const flags = [...outs("a.csv", "a.html"), "--checkpoint", "state"];
  await using first = started(folder, ["run", "case.json", ...flags]);
  await eventually("some frames", () => rowsIn(`${folder}/a.csv`) > 1);
  await Deno.symlink("a.csv", `${folder}/link.csv`);
  await Deno.copyFile(`${folder}/state`, `${folder}/copy`);
  await Promise.all([
    ["run", "short.json", ...outs("b.csv", "a.csv"), "--force"],
    ["run", "short.json", ...outs("link.csv"), "--force"],
    ["run", "short.json", "--checkpoint", "state", "--force"],
    ["compare", "short.json", ...outs("a.html"), "--force"],
    ["resume", "state"],
    ["resume", "copy"],
  ].map(async (args) => {
    const { code, stderr } = await undular(...args);
    assert.deepEqual([code, /^error: .*another run is writing/.test(stderr)], [2, true], stderr);
  }));
  assert.ok(!existsSync(`${folder}/b.csv`));

  // The locks of a run that is killed go with it.
  await first.kill();
  const times = (await read("a.csv")).split("\n").slice(1, -1).map(parseFloat);
  assert.deepEqual(times, times.map((_, n) => 5 * n));
  assert.equal((await undular("run", "short.json", ...flags, "--force")).code, 0);
  assert.deepEqual(readdirSync(folder).filter((name) => name.startsWith(".")), []);
});

test("a run whose reader has stalled saves and ends, and resume loses no frame", async (tools) => {
  const { folder, undular, write } = tools;
  const domain = { x: [-20, 20], cells: 4000 };
  await write("case.json", JSON.stringify({ ...small, domain, time: { end: 0.2, every: 0.01 } }));
  const child = deno(commandLine(["run", "case.json", "--checkpoint", "state"]), folder);
  const reader = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  while (text.split("\n").length < 5) text += (await reader.read()).value ?? assert.fail(text);
  // A frame is larger than a pipe holds, so the run is now in a write that cannot end.
  await turns();
  child.kill("SIGTERM");
  assert.equal((await child.status).code, 143);
  const warning = await new Response(child.stderr).text();
  assert.match(warning, /Stopped at t = 0.0\d+. To go on: undular resume state/);
  for (let part; !(part = await reader.read()).done;) text += part.value;

  const frames = (text) => records(text).filter(({ type }) => type === "frame");
  const before = frames(text.slice(0, text.lastIndexOf("\n")));
  const after = frames((await undular("resume", "state")).stdout);
  assert.deepEqual([...before, ...after], frames((await undular("run", "case.json")).stdout));
});

test("a standard output that is full is one clear error", async ({ folder }) => {
  for (const args of [["run", "solitary"], ["list"]]) {
    await using run = startedBy("exec > /dev/full; exec", folder, args);
    assert.equal(await run.ended, 1);
    assert.equal(run.text, "error: The standard output cannot be written: the disk is full.\n");
  }
});

test("a huge file is refused as a checkpoint or a case, without being read", async (tools) => {
  // No machine could hold it, and a sparse file takes no room.
  await tools.write("huge.yaml", "model: serre");
  await Deno.truncate(`${tools.folder}/huge.yaml`, 2 ** 40);
  for (
    const [args, message] of [
      [["resume", "huge.yaml"], /huge.yaml: it is not a checkpoint/],
      [["run", "solitary", "--checkpoint", "huge.yaml"], /"huge.yaml" exists/],
      [["run", "huge.yaml"], /the limit is 10,000,000/],
      [["sweep", "huge.yaml", "--out", "study"], /the limit is 10,000,000/],
    ]
  ) {
    const { code, stderr } = await tools.undular(...args);
    assert.deepEqual([code, message.test(stderr)], [2, true], stderr);
  }
});

test("a sweep whose disk fills removes its drafts, writes its table and stops", async (tools) => {
  const { folder, undular, write, read } = tools;
  const vary = { "time.every": [0.5, 0.25, 0.001, 0.0009, 0.0008] };
  await write("s.yaml", JSON.stringify({ base: small, vary }));
  const args = ["sweep", "s.yaml", "--out", "a", "--keep", "nc", "--workers", "1"];
  await using sweep = startedBy(withRoomFor(1000), folder, args);
  assert.equal(await sweep.ended, 1);
  assert.match(sweep.text, /^error: The sweep stopped, since \S+runs cannot be written: [^:.]+\. /);
  assert.equal(sweep.text.split("\n").length, 2);
  const extensions = readdirSync(`${folder}/a/runs`).map((name) => name.split(".").at(-1));
  assert.deepEqual(extensions, ["nc", "nc"]);
  assert.equal((await read("a/results.csv")).match(/,done,/g).length, 2);
  assert.match((await undular(...args)).stdout, /5 of 5 runs are done.\n2 were finished before/);
});

test("the name of an output reaches the terminal without its control characters", async (tools) => {
  await tools.write("case.json", JSON.stringify(small));
  const { stdout } = await tools.undular("run", "case.json", "--summary", ...outs("\x1b[2J.nc"));
  assert.match(stdout, /Wrote .*�\[2J.nc\n$/);
});
