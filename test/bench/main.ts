/** `deno task bench [name ...]` runs all the benchmarks, or those named. */
const BENCHMARKS = ["flume", "equations", "memory", "widget"];

for (const name of Deno.args.length > 0 ? Deno.args : BENCHMARKS) {
  console.log(`\n${name}`);
  await import(`./${name}.ts`);
}
