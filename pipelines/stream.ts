/**
 * Streams a run as NDJSON to another program, which sets the pace: while it is busy, the run waits.
 *
 *     deno run --allow-run=jq pipelines/stream.ts jq -c 'select(.gauges) | [.t, .gauges.far]'
 */
import { ndjson, presets, simulate } from "undular";

const [program, ...args] = Deno.args;
const child = program ? new Deno.Command(program, { args, stdin: "piped" }).spawn() : undefined;

await ndjson(simulate(presets.solitary), { fields: [] }).pipeTo(
  child?.stdin ?? Deno.stdout.writable,
);
await child?.status;
