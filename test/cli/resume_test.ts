import assert from "node:assert/strict";
import { packed, unpacked } from "../../src/io/checkpoint.ts";
import { deno, finished, longTestInFolder, records, root } from "../support/command.ts";
import { testIf } from "../support/needs.ts";
import { small } from "../support/runs.ts";

const CASE = JSON.stringify({
  model: "serre",
  domain: { x: [0, 30], y: [0, 8], cells: [60, 12] },
  bed: { file: "bed.csv" },
  boundaries: { left: { type: "waves", amplitude: 0.05, period: 3 } },
  time: { end: 60, every: 0.25, fieldsEvery: 1 },
  gauges: { pier: [15, 4] },
});
const NAMES = ["run.ndjson", "run.csv", "run.nc", "run.html"];
const OUTS = NAMES.flatMap((name) => ["--out", name]);

/** Without `deno task` between, so that a signal reaches the run itself. */
const start = (folder, ...args) =>
  deno(["run", "--allow-all", `${root}src/cli/main.ts`, ...args], folder);

/** The stream without its wall time, the page by the stream in it, and the others as they are. */
async function outputsIn(folder) {
  const [stream, gauges, netcdf, page] = await Promise.all(
    NAMES.map((name) => Deno.readFile(`${folder}/${name}`)),
  );
  const [, held] = new TextDecoder().decode(page).match(/id="stream">([^<]*)/);
  const inPage = new Blob([Uint8Array.fromBase64(held)]).stream().pipeThrough(
    new DecompressionStream("gzip"),
  );
  const texts = await Promise.all(
    [stream, inPage, gauges].map((bytes) => new Response(bytes).text()),
  );
  return [...texts.map((text) => text.replace(/"seconds":[\d.e-]+/, "")), netcdf.toBase64()];
}

/** Signals a run once its table of gauges has some rows. */
async function stopAt(folder, child, rows, signal) {
  const ending = finished(child);
  const count = () =>
    Deno.readTextFile(`${folder}/run.csv`).then((text) => text.split("\n").length, () => 0);
  const isSaved = () => Deno.stat(`${folder}/state`).then(() => true, () => false);
  for (let isOver = false; !isOver && !(await isSaved() && await count() >= rows);) {
    isOver = await Promise.race([ending, new Promise((resolve) => setTimeout(resolve, 2))]);
  }
  child.kill(signal);
  return await ending;
}

longTestInFolder(
  "a run that is killed again and again resumes to the outputs of an unbroken one",
  async ({ folder, undular, write }) => {
    await write("case.json", CASE);
    await write("bed.csv", "x,z\n12,-1\n30,0.3");
    assert.equal((await undular("run", "case.json", ...OUTS)).code, 0);
    const unbroken = await outputsIn(folder);
    for (const name of NAMES) await Deno.remove(`${folder}/${name}`);

    const first = start(
      folder,
      "run",
      "case.json",
      ...OUTS,
      "--checkpoint",
      "state",
      "--checkpoint-every",
      "0.03",
    );
    assert.equal((await stopAt(folder, first, 0, "SIGKILL")).code, 137);
    for (const rows of [40, 90, 130]) {
      assert.equal(
        (await stopAt(folder, start(folder, "resume", "state"), rows, "SIGKILL")).code,
        137,
      );
    }
    const { code, stderr } = await stopAt(folder, start(folder, "resume", "state"), 160, "SIGINT");
    assert.deepEqual([code, /Stopped at t = \d+.* undular resume state/.test(stderr)], [130, true]);

    await write("bed.csv", "x,z\n12,-1\n30,0.4");
    assert.match((await undular("resume", "state")).stderr, /bed.csv: it has changed since state/);
    await write("bed.csv", "x,z\n12,-1\n30,0.3");
    await Deno.rename(`${folder}/run.csv`, `${folder}/aside.csv`);
    await write("run.csv", "my own notes\n".repeat(1000));
    assert.match((await undular("resume", "state")).stderr, /run.csv: .* it has been changed/);
    await Deno.rename(`${folder}/aside.csv`, `${folder}/run.csv`);

    assert.match((await undular("resume", "state", "--summary")).stdout, /Reached t = 60 s[^]*Hm0/);
    assert.deepEqual(await outputsIn(folder), unbroken);
    assert.match((await undular("resume", "state")).stderr, /its run has finished/);
    assert.deepEqual(await outputsIn(folder), unbroken);
  },
);

longTestInFolder(
  "a checkpoint that is damaged, or cannot be written, is refused by name",
  async ({ folder, undular, write, read }) => {
    await write("case.json", JSON.stringify(small));
    const run = (path) => undular("run", "case.json", "--out", "run.ndjson", "--checkpoint", path);
    for (
      const [path, message] of [["no/state", /cannot write "no\/state"/], [
        "case.json",
        /"case.json" exists/,
      ]]
    ) {
      const { code, stderr } = await run(path);
      assert.deepEqual([code, message.test(stderr)], [2, true]);
      await assert.rejects(read("run.ndjson"), Deno.errors.NotFound);
    }
    await run("state");
    assert.equal(records(await read("run.ndjson")).at(-1).type, "end");
    const whole = await Deno.readFile(`${folder}/state`);
    for (
      const [bytes, message] of [
        [whole.slice(0, -5), /state: it is damaged or cut short/],
        [whole.with(200, whole[200] ^ 1), /state: it is damaged or cut short/],
        [whole.with(19, 50), /state: it has format 2/],
        [new Uint8Array(), /state: it is not a checkpoint/],
      ]
    ) {
      await Deno.writeFile(`${folder}/state`, bytes);
      const { code, stderr } = await undular("resume", "state");
      assert.deepEqual([code, message.test(stderr)], [2, true], stderr);
    }
  },
);

testIf(Deno.build.os === "linux", "there is no /dev/full")(
  "a full disk is one clear error",
  async () => {
    const folder = await Deno.makeTempDir();
    await Deno.symlink("/dev/full", `${folder}/run.nc`);
    const { code, stderr } = await finished(
      start(folder, "run", "solitary", "--out", "run.nc", "--force"),
    );
    await Deno.remove(folder, { recursive: true });
    assert.equal(code, 1);
    assert.match(
      stderr,
      /^error: The run stopped, since .*run.nc cannot be written: the disk is full.\n$/,
    );
  },
);

Deno.test("a checkpoint holds every double, those that JSON lacks among them", async () => {
  const numbers = { a: -0, b: NaN, c: -Infinity, d: 0.1 + 0.2 };
  const state = {
    t: 0.1,
    step: 3,
    numbers,
    fields: { h: Float64Array.from(Object.values(numbers)) },
  };
  const bytes = await new Blob(await packed({ about: { title: "é\n" }, state })).bytes();
  assert.deepEqual(await unpacked(bytes, ""), { about: { title: "é\n" }, state });
});
