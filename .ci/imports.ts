/** Checks that imports run one way, with no cycles, and that only the edges touch the system. */
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";

/** A folder may import from itself, and from those of a lower rank. */
const RANKS: Record<string, number> = {
  "src/core": 0,
  "src/kernels": 1,
  "src/numerics": 2,
  "src/models": 3,
  "src/operators": 3,
  "src/io": 3,
  "src/cases": 4,
  "pipelines/presets": 5,
  "mod/ts": 6,
  "pipelines/verify": 7,
  "src/cli": 8,
  "components": 8,
};
const MAY_TOUCH_THE_SYSTEM = /^src\/(cli\/|io\/files\.ts)/;

const folderOf = (file: string): string =>
  file.split(/[/.]/).slice(0, file.startsWith("components") ? 1 : 2).join("/");

const files = ["src", "pipelines", "components"]
  .flatMap((top) => readdirSync(top, { recursive: true }).map((file) => `${top}/${file}`))
  .filter((file) => file.endsWith(".ts") && (file.startsWith("src") || folderOf(file) in RANKS));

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

  for (const target of imports) {
    const [from, to] = [folderOf(file), folderOf(target)];
    if (from !== to && !(RANKS[to] < RANKS[from])) faults.push(`${file} may not import ${target}`);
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
