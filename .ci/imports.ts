/** Checks that imports run one way, with no cycles, and that only the edges touch the system. */
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";

/** A folder may import from itself, and from those of a lower rank. */
const RANKS: Record<string, number> = {
  "src/core/": 0,
  "src/kernels/": 1,
  "src/numerics/": 2,
  "src/schema/": 3,
  "src/operators/": 4,
  "src/io/": 4,
  "src/water/": 4,
  "src/water/models/": 5,
  "src/water/schemes/": 6,
  "src/equations/": 7,
  "src/cases/": 8,
  "src/presets/": 9,
  "src/host/": 10,
  "src/sweep/": 11,
  "mod.ts": 12,
  "src/validation/": 13,
  "src/cli/": 14,
  "components/": 14,
};
const MAY_TOUCH_THE_SYSTEM = /^src\/(cli\/|host\/|sweep\/|io\/files\.ts)/;

/** The innermost ranked folder that holds a file. */
const folderOf = (file: string): string | undefined =>
  Object.keys(RANKS).findLast((folder) => file.startsWith(folder));

const files = ["src", "components"]
  .flatMap((top) => readdirSync(top, { recursive: true }).map((file) => `${top}/${file}`))
  .filter((file) => file.endsWith(".ts"))
  .concat("mod.ts");

const faults: string[] = [];
const graph = new Map<string, string[]>();

for (const file of files) {
  const code = readFileSync(file, "utf8").replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "");
  const specifiers = [...code.matchAll(/\b(?:from |import |import\()"([^"]+)"/g)].map(([, one]) =>
    one
  );
  const imports = specifiers
    .filter((one) => one.startsWith(".") && one.endsWith(".ts") || one === "undular")
    .map((one) => one === "undular" ? "mod.ts" : join(dirname(file), one));
  graph.set(file, imports);

  const from = folderOf(file);
  if (!from) faults.push(`${file} is in no folder that has a rank`);
  for (const target of imports) {
    const to = folderOf(target);
    const isDownward = from && to && (from === to || RANKS[to] < RANKS[from]);
    if (!isDownward) faults.push(`${file} may not import ${target}`);
  }
  const touches = /\bDeno\./.test(code) || specifiers.some((one) => one.startsWith("node:"));
  if (touches && !MAY_TOUCH_THE_SYSTEM.test(file)) faults.push(`${file} may not use Deno or node:`);
}

const cleared = new Set<string>();
function findCycles(file: string, trail: readonly string[]): void {
  if (trail.includes(file)) {
    faults.push(`cycle: ${[...trail.slice(trail.indexOf(file)), file].join(" > ")}`);
  } else if (!cleared.has(file)) {
    graph.get(file)?.forEach((next) => findCycles(next, [...trail, file]));
  }
  cleared.add(file);
}
for (const file of files) findCycles(file, []);

console.log(faults.join("\n") || `The imports of ${files.length} files run one way.`);
if (faults.length > 0) Deno.exit(1);
