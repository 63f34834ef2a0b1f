import assert from "node:assert/strict";
import { deno, finished, longTestInFolder, records, root } from "../support/command.ts";

async function output(args, cwd = root) {
  const { code, stdout, stderr } = await finished(deno(args, cwd));
  assert.deepEqual([code, stderr], [0, ""]);
  return stdout;
}

longTestInFolder(
  "task start shows the Dingemans flume and saves a page, each time",
  async ({ folder, write, read }) => {
    await write("dingemans.html", "from the last time");
    const text = await output(["task", "start"], folder);
    assert.match(text, /Reached t = 70 s[^]*Gauge g6/);
    assert.ok(text.endsWith(`Wrote ${folder}/dingemans.html\n`));
    assert.match(await read("dingemans.html"), /<undular-simulation>/);
  },
);

Deno.test("compose.ts shows that each reconstruction keeps more than the last", async () => {
  const text = await output(["run", "pipelines/compose.ts"]);
  const [constant, minmod, hybrid] = [...text.matchAll(/keeps ([\d.]+)%/g)].map(([, kept]) =>
    +kept
  );
  assert.ok(constant < minmod && minmod < hybrid && hybrid < 100, text);
});

Deno.test("forcing.ts raises waves far higher than its head of 0.05 m", async () => {
  assert.match(
    await output(["run", "pipelines/forcing.ts"]),
    /t = 30 s: the highest wave is 0\.[3-6]/,
  );
});

Deno.test("stream.ts feeds another program", async () => {
  const echo = [Deno.execPath(), "eval", "await Deno.stdin.readable.pipeTo(Deno.stdout.writable)"];
  const lines = records(await output(["run", "--allow-run", "pipelines/stream.ts", ...echo]));
  assert.deepEqual([lines.length, lines.at(-1).type], [103, "end"]);
});
