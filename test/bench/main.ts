/** `deno task bench [name ...]` runs these benchmarks, or those named. `gpu` runs only by name. */
const BENCHMARKS = [
  "flume",
  "basin",
  "equations",
  "schemes",
  "hierarchy",
  "files",
  "memory",
  "sweep",
  "widget",
];

for (const name of Deno.args.length > 0 ? Deno.args : BENCHMARKS) {
  console.log(`\n${name}`);
  await import(`./${name}.ts`);
}
