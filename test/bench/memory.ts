/** Memory over a run and over one ten times as long, with a reader that is slower than the run. */
import { ndjson, presets, simulate } from "undular";
import { deno } from "../support/command.ts";
import { report } from "./report.ts";

const BYTES_A_SECOND = 10e6;

async function residentMegabytes(pid) {
  const { stdout } = await new Deno.Command("ps", { args: ["-o", "rss=", "-p", `${pid}`] })
    .output();
  return Number(new TextDecoder().decode(stdout)) / 1024;
}

for (const end of [30, 300]) {
  const settings = [`time.end=${end}`, "boundaries=periodic"].flatMap((one) => ["--set", one]);
  const child = deno([
    "run",
    "--allow-read",
    "--allow-env",
    "src/cli/main.ts",
    "run",
    "solitary",
    ...settings,
  ]);
  let [total, due, peak] = [0, 0, 0];
  for await (const { length } of child.stdout) {
    total += length;
    if (total < due) continue;
    due = total + BYTES_A_SECOND / 10;
    peak = Math.max(peak, await residentMegabytes(child.pid));
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  await child.stderr.cancel();
  if (!(await child.status).success) throw new Error("The run failed.");
  const what = `the command at its peak, ${end} s, ${(total / 1e6).toFixed(0)} MB read`;
  report(what, `${peak.toFixed(0)} MB`);
}

// The peak above holds garbage too. What a collection leaves is what the run keeps.
for (const end of [30, 300]) {
  const ring = { ...presets.solitary, boundaries: "periodic", time: { end, every: 0.1 } };
  let [lines, live] = [0, 0];
  for await (const _ of ndjson(simulate(ring))) {
    await new Promise((resolve) => setTimeout(resolve, 5));
    if (++lines % 100 > 0) continue;
    globalThis.gc();
    const { heapUsed, external } = Deno.memoryUsage();
    live = Math.max(live, (heapUsed + external) / 2 ** 20);
  }
  report(`live data at their peak, ${end} s`, `${live.toFixed(1)} MB`, "target: level");
}
