/** The peak memory of `undular run`, while a reader slower than the run takes all its fields. */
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
  const what = `a run of ${end} s, ${(total / 1e6).toFixed(0)} MB read at 10 MB/s`;
  report(what, `${peak.toFixed(0)} MB`, "target: level");
}
