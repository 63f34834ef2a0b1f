import { fileURLToPath } from "node:url";
import { testIf, tooLong } from "./needs.ts";

export const root = fileURLToPath(new URL("../../", import.meta.url));

/** Starts Deno in the project's configuration, as if typed in a folder. */
export function deno(args, cwd = root) {
  const [command, ...rest] = args;
  return new Deno.Command(Deno.execPath(), {
    args: [command, "--quiet", "--config", `${root}deno.json`, ...rest],
    cwd,
    env: { NO_COLOR: "1", INIT_CWD: cwd },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

export async function finished(child) {
  const { code, stdout, stderr } = await child.output();
  return {
    code,
    stdout: new TextDecoder().decode(stdout),
    stderr: new TextDecoder().decode(stderr),
  };
}

/**
 * A test in a folder of its own, with the command as users run it, permissions and all. `lacking`
 * is a reason to skip it.
 */
export function testInFolder(name, body, lacking) {
  testIf(!lacking, lacking)(name, async () => {
    const folder = await Deno.realPath(await Deno.makeTempDir());
    try {
      await body({
        folder,
        undular: (...args) => finished(deno(["task", "undular", ...args], folder)),
        write: (file, text) => Deno.writeTextFile(`${folder}/${file}`, text),
        read: (file) => Deno.readTextFile(`${folder}/${file}`),
      });
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  });
}

export function longTestInFolder(name, body) {
  testInFolder(name, body, tooLong);
}

export function records(text) {
  return text.trimEnd().split("\n").map((line) => JSON.parse(line));
}
