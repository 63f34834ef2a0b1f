import assert from "node:assert/strict";
import { percent, published, reference, unreproduced } from "../../src/validation/check.ts";
import { PAPERS, resultsOf } from "../../src/validation/papers.ts";
import { finished, longTestInFolder, records, root, testInFolder } from "../support/command.ts";
import { longTest } from "../support/needs.ts";

for (const { name, checks } of PAPERS) {
  for (const check of checks.filter(({ quick }) => quick)) {
    longTest(`${name}: ${check.id} has no miss`, async () => {
      const results = await resultsOf(name, check);
      assert.ok(results.length > 0);
      assert.deepEqual(results.filter(({ verdict }) => verdict === "MISS"), []);
    });
  }
}

Deno.test("a figure is judged by its kind, and only a published one can match", async () => {
  const figures = [1, 1.02, NaN].flatMap((ours) => [
    published("", ours, 1, percent(1)),
    unreproduced(reference("", ours, 1, percent(1)), 1.02, "a reason"),
  ]);
  const verdicts = async (check) => (await resultsOf("", check)).map(({ verdict }) => verdict);
  assert.deepEqual(await verdicts({ run: () => figures }), [
    "match",
    "not reproduced",
    "MISS",
    "MISS",
    "MISS",
    "MISS",
  ]);
  assert.deepEqual(await verdicts({ needsRecords: true }), ["skipped"]);
  assert.deepEqual(await verdicts({ run: () => Promise.reject(new Error("broken")) }), ["MISS"]);
});

longTestInFolder(
  "verify prints tables or JSON, and refuses a name that fits nothing",
  async ({ undular }) => {
    const { code, stdout } = await undular("verify", "ist-local");
    assert.equal(code, 0);
    assert.match(
      stdout,
      /Taha and Ablowitz \(1984\), Tables I-V\n[^]*Table I, greatest error +0.00173 +0.0017\d+ +8% +match/,
    );
    const { results } = JSON.parse((await undular("verify", "ist-local", "--json")).stdout);
    assert.deepEqual(results.map(({ verdict }) => verdict), [
      "match",
      "match",
      "match",
      "match",
      "not reproduced",
    ]);
    assert.equal((await undular("verify", "nobody")).code, 2);
  },
);

testInFolder("verify says what it lacks, and that it checked nothing", async () => {
  const { stdout, stderr } = await finished(new Deno.Command(Deno.execPath(), {
    args: ["task", "--quiet", "--config", `${root}deno.json`, "undular", "verify", "dingemans"],
    env: { UNDULAR_DATA: "" },
    stdout: "piped",
    stderr: "piped",
  }).spawn());
  assert.match(stdout, /skipped\n +It needs dingemans\/Dingemans.csv.*DispersiveShallowWater.jl/);
  assert.match(stderr, /^warning: Nothing was checked/);
});

testInFolder("verify exits with 1 on a miss", async ({ folder }) => {
  const { code, stdout } = await finished(new Deno.Command(Deno.execPath(), {
    args: ["task", "--quiet", "--config", `${root}deno.json`, "undular", "verify", "dingemans"],
    env: { UNDULAR_DATA: folder },
    stdout: "piped",
    stderr: "piped",
  }).spawn());
  assert.equal(code, 1);
  assert.match(stdout, /MISS\n +UNDULAR_DATA: cannot read dingemans\/Dingemans.csv/);
});

testInFolder("a 2D run streams its rows and no bed, and has a summary", async ({ undular }) => {
  const short = ["run", "lump", "--set", "time.end=0.02"];
  const [start, frame] = records((await undular(...short)).stdout);
  assert.deepEqual([start.grid.y.length, "bed" in start, frame.fields.u.length], [
    32,
    false,
    256 * 32,
  ]);
  assert.match(
    (await undular(...short, "--summary")).stdout,
    /256 × 32 nodes[^]*u at t = 0.02, along y = 0/,
  );
  const { integrators } = JSON.parse((await undular("list", "--json")).stdout);
  assert.deepEqual([integrators.serre[0], integrators.kdv[0]], ["ssp-rk2", "etdrk4"]);
});
