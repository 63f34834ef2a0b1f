/**
 * `deno task bench [name ...] [--peers FILE]` runs these benchmarks, or those named. `gpu` and
 * `precision` run only by name.
 */
import { named } from "./report.ts";

const BENCHMARKS = [
  "peers",
  "flume",
  "basin",
  "record",
  "equations",
  "hierarchy",
  "files",
  "memory",
  "sweep",
  "widget",
];

for (const name of named.length > 0 ? named : BENCHMARKS) {
  console.log(`\n${name}`);
  await import(`./${name}.ts`);
}
