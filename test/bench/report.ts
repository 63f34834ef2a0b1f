import process from "node:process";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  args: Deno.args,
  options: { peers: { type: "string" } },
  allowPositionals: true,
});

export const named = positionals;
export const peerTimes = values.peers ? JSON.parse(Deno.readTextFileSync(values.peers)) : {};

export function report(what, figure, target = "") {
  console.log(`  ${what.padEnd(52)}${figure.padStart(12)}   ${target}`);
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * The most memory that this process has held, in bytes. Linux's `maxRSS` counts its parent's too.
 */
export function peakBytes() {
  if (Deno.build.os !== "linux") return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Deno.readTextFileSync("/proc/self/status").match(/VmHWM:\s*(\d+)/)[1];
}
