/** The package as users get it. These fetch from npm and build it twice, so they are asked for. */
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { executablePath, host, launch, pageWith, withPage } from "./support/browser.ts";
import { finished, records, root } from "./support/command.ts";
import { testIf } from "./support/needs.ts";

const testOfPackage = testIf(
  Deno.env.has("UNDULAR_PACKAGE") && executablePath,
  "it builds and installs the package, and needs UNDULAR_PACKAGE=1 and Chromium",
);

/** Opens a page whose widget has its scripts from the installed package's server. */
async function assertPlays(address) {
  const widget = '<undular-simulation preset="harbour"></undular-simulation>';
  const site = host(new Map([["page.html", pageWith(widget, address.replace(/\/$/, ""))]]));
  const browser = await launch();
  try {
    await withPage(browser, {}, async (page) => {
      await page.goto(`${site.origin}/page.html`);
      await page.waitForFunction(() => document.querySelector("undular-simulation").frame?.t > 0);
    });
  } finally {
    await Promise.all([browser.close(), site.stop()]);
  }
}

const SCRIPT = `import { map, lastValueFrom } from "rxjs";
import { presets, simulate } from "undular";
const run = simulate({ ...presets.solitary, bed: { file: "bed.csv" }, time: { end: 1 } });
console.log(await lastValueFrom(run.pipe(map(({ t, setup }) => t + " " + setup.backend))));`;

const SWEEP = `import { lastValueFrom, toArray } from "rxjs";
import { InputError, sweep } from "undular";
const rows = await lastValueFrom(sweep("study.yaml").pipe(toArray()));
const fault = await lastValueFrom(sweep("absent.yaml")).catch((error) => error);
console.log(rows.map(({ status }) => status).join(), fault instanceof InputError);`;

const TYPED = `import { type Case, simulate } from "undular";
const flume: Case = { model: "serre", domain: { x: [0, 1], cells: 9 }, bed: -1, time: { end: 1 } };
// @ts-expect-error: the number of cells is a number.
const wrong: Case = { ...flume, domain: { x: [0, 1], cells: "9" } };
simulate(wrong).subscribe((frame) => frame.t.toFixed());`;

async function shell(cwd, command, ...args) {
  const options = { args, cwd, stdin: "null", stdout: "piped", stderr: "piped" };
  const { code, stdout, stderr } = await finished(new Deno.Command(command, options).spawn());
  assert.equal(code, 0, `${command} ${args.join(" ")}\n${stdout}\n${stderr}`);
  return stdout;
}

/** A repository of the files that are in the checkout now. */
async function copyOfCheckout(folder) {
  const listed = await shell(
    root,
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const file of listed.split("\0").filter(Boolean)) cpSync(root + file, `${folder}/${file}`);
  await shell(folder, "git", "init", "--quiet");
  await shell(folder, "git", "add", ".");
  await shell(
    folder,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "-qm",
    "Copy",
  );
  return folder;
}

const WAYS = {
  "a tarball": async (source) => {
    await shell(source, "npm", "pack");
    return `${source}/${
      [...Deno.readDirSync(source)].find(({ name }) => name.endsWith(".tgz")).name
    }`;
  },
  "a git URL": (source) => `git+file://${source}`,
};

for (const [way, specifier] of Object.entries(WAYS)) {
  testOfPackage(
    `installed from ${way}, the command runs, and Node and Deno import the library`,
    async () => {
      const [source, user] = [await Deno.makeTempDir(), await Deno.makeTempDir()];
      try {
        const files = {
          "package.json": '{ "type": "module" }',
          "use.js": SCRIPT,
          "typed.ts": TYPED,
          "sweep.js": SWEEP,
          "study.yaml": "{ base: solitary, vary: { time.end: [0.1, 0.2] } }",
          "bed.csv": "0,-1\n9,-1",
        };
        for (const [name, text] of Object.entries(files)) {
          await Deno.writeTextFile(`${user}/${name}`, text);
        }
        await shell(
          user,
          "npm",
          "install",
          "--no-audit",
          "--no-fund",
          await specifier(await copyOfCheckout(source)),
          "rxjs@7",
        );

        assert.equal(
          records(await shell(user, "npx", "--no", "undular", "run", "solitary")).at(-1).t,
          10,
        );
        await shell(user, "npx", "--no", "undular", "run", "solitary", "--out", "run.html");
        assert.match(await Deno.readTextFile(`${user}/run.html`), /customElements\.define/);
        assert.equal(await shell(user, "node", "use.js"), "1 simd\n");
        assert.equal(
          await shell(user, Deno.execPath(), "run", "--allow-read", "use.js"),
          "1 simd\n",
        );
        await shell(user, Deno.execPath(), "check", "typed.ts");

        assert.match(
          await shell(user, "npx", "--no", "undular", "verify", "ta-ist-local"),
          /match/,
        );
        await shell(user, "npx", "--no", "undular", "sweep", "study.yaml", "--out", "study");
        assert.match(await Deno.readTextFile(`${user}/study/results.html`), /<svg viewBox/);
        assert.equal(
          await shell(user, Deno.execPath(), "run", "--allow-read", "--allow-env", "sweep.js"),
          "done,done true\n",
        );

        const args = ["node_modules/.bin/undular", "serve", "--port", "0"];
        const server = new Deno.Command("node", { args, cwd: user, stdout: "piped" }).spawn();
        const reader = server.stdout.pipeThrough(new TextDecoderStream()).getReader();
        try {
          const [address] = (await reader.read()).value.match(/http:\S+/);
          assert.match(await (await fetch(`${address}undular.js`)).text(), /undular-simulation/);
          assert.match(
            await (await fetch(`${address}run?preset=solitary&fields=none`)).text(),
            /"type":"end"/,
          );
          await assertPlays(address);
        } finally {
          server.kill();
          await Promise.all([server.status, reader.cancel()]);
        }
      } finally {
        for (const folder of [source, user]) {
          await Deno.remove(folder, { recursive: true });
        }
      }
    },
  );
}
