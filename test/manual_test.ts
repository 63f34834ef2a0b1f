/**
 * Runs the snippets of the manual, each page's in turn in one folder. A block with a name after its
 * language is saved under that name. Those in HTML are in `components/manual_test.ts`, that in
 * Python in `cli/tools_test.ts`, and sweep files in `cli/sweep_test.ts`.
 */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "yaml";
import { parseArguments } from "../src/cli/command.ts";
import { LIMITS } from "../src/cli/server/limits.ts";
import { startServer } from "../src/cli/server/server.ts";
import { deno, finished, longTestInFolder, root, testInFolder } from "./support/command.ts";
import { blocksOf, PAGES } from "./support/manual.ts";
import { onPath, tooLong } from "./support/needs.ts";
import { lastOf, small } from "./support/runs.ts";

/** What the text tells a reader to make, outside any snippet. */
const GIVEN = {
  "docs/files.md": "undular run pier.json --out run.nc --out run.ndjson",
  "docs/server.md": "cp pier.json flume.yaml",
};

/** These take minutes, or other machines, or never end. Their own tests run them. */
const NOT_RUN =
  /undular (verify|serve|worker)|--queue|redis-server|export |task (start|test|bench)|-plot\.ts/;

/** The command as a reader has it, but that its runs are short. */
const PRELUDE = `set -eo pipefail
undular() {
  case $1 in run | compare | sweep) set -- "$@" --set time.end=0.02 --set time.fieldsEvery=null ;; esac
  "$DENO" task --quiet --config "$ROOT/deno.json" undular "$@"
}
`;

async function shell(folder, line) {
  const env = { DENO: Deno.execPath(), ROOT: root, INIT_CWD: folder, NO_COLOR: "1" };
  const options = { args: ["-c", PRELUDE + line], cwd: folder, env, stdin: "null" };
  const { code, stderr } = await new Deno.Command("bash", options).output();
  assert.equal(code, 0, `${line}\n${new TextDecoder().decode(stderr)}`);
}

async function assertParses(line) {
  const [name, ...args] = line.match(/undular ([^#|>]*)/)?.[1].trim().split(/\s+/) ?? [];
  if (name) parseArguments((await import(`../src/cli/${name}.ts`))[name], args);
}

async function runLines(text, folder, port) {
  for (const line of text.replaceAll("npx -y deno@2 task undular", "undular").trim().split("\n")) {
    if (NOT_RUN.test(line)) await assertParses(line);
    else await shell(folder, line.replace(":8000", `:${port}`).replace("curl", "curl --fail"));
  }
}

for (const page of PAGES) {
  const blocks = blocksOf(page);
  const commands = blocks.filter(({ language }) => language === "sh").map(({ text }) => text)
    .join();
  const missing = ["bash", ...commands.match(/\b(jq|ncdump|curl)\b/g) ?? []].find((tool) =>
    !onPath(tool)
  );
  const usual = blocks.filter(({ language, name }) =>
    name || ["sh", "ts", "yaml"].includes(language)
  );
  if (usual.length === 0) continue;

  testInFolder(`the snippets of ${page} run`, async ({ folder, write }) => {
    const access = { hosts: [], origins: [], files: new Map() };
    const server = await startServer({ hostname: "127.0.0.1", port: 0, limits: LIMITS, ...access });
    await using _ = { [Symbol.asyncDispose]: server.stop };
    await Deno.mkdir(`${folder}/docs/cases`, { recursive: true });
    const study = await Deno.readTextFile(`${root}docs/cases/run-up.yaml`);
    await write("docs/cases/run-up.yaml", study.replace(/.*time\.end.*\n/, ""));
    await write("pier.json", JSON.stringify({ ...small, gauges: { pier: 1 } }));
    if (GIVEN[page]) await shell(folder, GIVEN[page]);

    for (const { language, name, text } of usual) {
      if (name) await write(name, text);
      else if (language === "sh") await runLines(text, folder, server.port);
      else if (language === "ts") {
        await write("example.ts", text);
        const { code, stderr } = await finished(deno(["run", "-RE", "example.ts"], folder));
        assert.deepEqual([code, stderr], [0, ""]);
      } else if (!text.startsWith("base:")) {
        // Some keys alone stand in a small case.
        const given = text.startsWith("model:") ? parse(text) : { ...small, ...parse(text) };
        const end = given.time.step ?? given.time.end / 1000;
        assert.equal((await lastOf({ ...given, time: { end, every: end } })).t > 0, true);
      }
    }
  }, missing ? `${missing} is not on the PATH` : page !== "README.md" && tooLong);
}

longTestInFolder("the scripts of the manual and of the API have no type error", async (tools) => {
  const scripts = PAGES.flatMap(blocksOf).filter(({ language }) => language === "ts");
  await Promise.all(scripts.map(({ text }, n) => tools.write(`${n}.ts`, text)));
  const names = scripts.map((_, n) => `${n}.ts`);
  const { code, stderr } = await finished(deno(["check", ...names], tools.folder));
  assert.equal(code, 0, stderr);
});

Deno.test("the examples in the comments of the API run", async () => {
  const args = ["test", "--doc", "--no-check", "mod.ts", "src/kernels/kernel.ts"];
  const { code, stdout, stderr } = await finished(deno(args));
  assert.equal(code, 0, stdout + stderr);
  assert.match(stdout, /\b2 passed/);
});

Deno.test("every link of the manual leads to a file, and to a heading in it", () => {
  const anchorsOf = (path) => {
    return Deno.readTextFileSync(path).match(/(?<=^#+ ).*/gm).map((heading) => {
      return heading.toLowerCase().replace(/[^\w\- ]/g, "").replaceAll(" ", "-");
    });
  };
  const broken = PAGES.flatMap((page) => {
    const links = Deno.readTextFileSync(root + page).match(/(?<=\]\()(?!http)[^) ]+(?=\))/g) ?? [];
    return links.filter((link) => {
      const [file, anchor] = link.split("#");
      const path = file ? join(root, dirname(page), file) : root + page;
      return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
    }).map((link) => `${page}: ${link}`);
  });
  assert.deepEqual(broken, []);
});
