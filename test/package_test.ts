/** The package as users get it. These fetch from npm and build it twice, so they are asked for. */
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { executablePath, GRAPHICS, host, launch, pageWith, withPage } from "./support/browser.ts";
import { FILES, TOOLS } from "./support/bundlers.ts";
import { finished, records, root } from "./support/command.ts";
import {
  assertLibrariesLoad,
  assertPresetsRun,
  fromDisk,
  KINDS,
  savedPage,
  surveyed,
} from "./support/embedded.ts";
import { onPath, testIf } from "./support/needs.ts";
import { reaches, until } from "./support/widgets.ts";

const testOfPackage = testIf(
  Deno.env.has("UNDULAR_PACKAGE") && executablePath && onPath("ncgen"),
  "it builds and installs the package, and needs UNDULAR_PACKAGE=1, Chromium and ncgen",
);

/** The tests share one tarball, one project with the bundlers, and one browser. */
const shared = { folders: [] };

Deno.test.afterAll(async () => {
  await (await shared.browser)?.close();
  for (const folder of shared.folders) await Deno.remove(folder, { recursive: true });
});

function folderWith(files = {}) {
  const folder = Deno.makeTempDirSync();
  shared.folders.push(folder);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(`${folder}/${name}`), { recursive: true });
    Deno.writeTextFileSync(`${folder}/${name}`, text);
  }
  return folder;
}

async function onPage(address, body) {
  await withPage(await (shared.browser ??= launch(GRAPHICS)), {}, async (page) => {
    await page.goto(address);
    await body(page);
  });
}

/** Starts a Node program that prints its address, and stops it afterwards. */
async function withServer(cwd, args, body) {
  const options = { args, cwd, env: { NO_COLOR: "1" }, stdin: "piped", stdout: "piped" };
  const server = new Deno.Command("node", options).spawn();
  const reader = server.stdout.pipeThrough(new TextDecoderStream()).getReader();
  try {
    let printed = "";
    while (!/http:\S+\s/.test(printed)) {
      const { done, value } = await reader.read();
      assert.ok(!done, printed);
      printed += value;
    }
    await body(printed.match(/http:\S+/)[0]);
  } finally {
    server.kill();
    await Promise.all([server.status, reader.cancel(), server.stdin.close()]);
  }
}

/** Opens a page whose widget has its scripts from the installed package's server. */
async function assertPlays(address) {
  const widget = '<undular-simulation preset="harbour"></undular-simulation>';
  const site = host(new Map([["page.html", pageWith(widget, address.replace(/\/$/, ""))]]));
  try {
    await onPage(`${site.origin}/page.html`, async (page) => {
      await page.waitForFunction(() => document.querySelector("undular-simulation").frame?.t > 0);
    });
  } finally {
    await site.stop();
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

const SURVEY = `import { readFileSync } from "node:fs";
import { problem } from "undular";
const { gauges } = (await problem(JSON.parse(readFileSync("survey.json", "utf8")))).case;
console.log(gauges.a.map(Math.round).join());`;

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
async function copyOfCheckout() {
  const folder = folderWith();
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

async function pack() {
  const source = await copyOfCheckout();
  await shell(source, "npm", "pack");
  return `${source}/${readdirSync(source).find((name) => name.endsWith(".tgz"))}`;
}

const tarball = () => shared.tarball ??= pack();

async function projectWith(files, ...packages) {
  const user = folderWith(files);
  await shell(user, "npm", "install", "--no-audit", "--no-fund", ...packages);
  return user;
}

const WAYS = {
  "a tarball": tarball,
  "a git URL": async () => `git+file://${await copyOfCheckout()}`,
};

for (const [way, specifier] of Object.entries(WAYS)) {
  testOfPackage(
    `installed from ${way}, the command runs, and Node and Deno import the library`,
    async () => {
      const files = {
        "package.json": '{ "type": "module" }',
        "use.js": SCRIPT,
        "typed.ts": TYPED,
        "sweep.js": SWEEP,
        "study.yaml": "{ base: solitary, vary: { time.end: [0.1, 0.2] } }",
        "bed.csv": "0,-1\n9,-1",
        "survey.json": JSON.stringify(surveyed.caseOn("bed.tif")),
        "survey.js": SURVEY,
      };
      const user = await projectWith(files, await specifier(), "rxjs@7");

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

      // The command and the library load the readers from the browser's folder.
      await Deno.writeFile(`${user}/bed.tif`, surveyed.bytes);
      const [start] = records(await shell(user, "npx", "--no", "undular", "run", "survey.json"));
      assert.deepEqual(start.case.gauges.a.map(Math.round), [369752, 4661973]);
      assert.equal(await shell(user, "node", "survey.js"), "369752,4661973\n");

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
      await withServer(user, args, async (address) => {
        assert.match(await (await fetch(`${address}undular.js`)).text(), /undular-simulation/);
        assert.match(
          await (await fetch(`${address}run?preset=solitary&fields=none`)).text(),
          /"type":"end"/,
        );
        await assertPlays(address);
      });
    },
  );
}

const bundlers = () =>
  shared.bundlers ??= tarball().then((path) => projectWith(FILES, path, ...TOOLS));

/** Opens a built site, under a path of its own, as on a project's pages. */
async function onSite(folder, body) {
  const names = readdirSync(folder, { recursive: true })
    .filter((name) => statSync(`${folder}/${name}`).isFile());
  const site = host(
    new Map(names.map((name) => [`site/${name}`, [Deno.readFileSync(`${folder}/${name}`)]])),
  );
  try {
    await onPage(`${site.origin}/site/index.html`, body);
  } finally {
    await site.stop();
  }
}

async function assertAllRuns(page) {
  await assertPresetsRun(page);
  await assertLibrariesLoad(page);
  await page.waitForFunction(() => globalThis.backendOf);
  for (const id of KINDS) assert.equal(await page.evaluate(`backendOf("${id}")`), "simd", id);
}

testOfPackage(
  "widgets and the library run from the output of Vite, which saves pages",
  async () => {
    const user = await bundlers();
    await shell(user, "npx", "--no", "--", "vite", "build", "vite", "--base", "./");
    await onSite(`${user}/vite/dist`, async (page) => {
      await assertAllRuns(page);
      // The page that such a site saves has every library too.
      await fromDisk(page, { "page.html": await savedPage(page) }, async () => {
        await reaches(page.locator("undular-simulation"), 0.1);
        await assertLibrariesLoad(page);
      });
    });
  },
);

testOfPackage("widgets and the library run from Vite's dev server", async () => {
  const args = ["node_modules/.bin/vite", "vite", "--host", "127.0.0.1", "--port", "0"];
  await withServer(await bundlers(), args, (address) => onPage(address, assertAllRuns));
});

testOfPackage("widgets and the library run from the output of webpack", async () => {
  const user = await bundlers();
  const report = await shell(user, "npx", "--no", "--", "webpack", "--mode", "production");
  assert.doesNotMatch(report, /Critical dependency/);
  await onSite(`${user}/dist`, assertAllRuns);
});

testOfPackage("in React, inline cases run on while each frame changes the state", async () => {
  const user = await bundlers();
  await shell(user, "npx", "--no", "--", "vite", "build", "react", "--base", "./");
  await onSite(`${user}/react/dist`, async (page) => {
    await until(page.locator("#root > output"), ({ textContent }) => {
      const shares = Object.entries(JSON.parse(textContent)).map(([id, t]) => {
        return t / document.getElementById(id).frame.setup.case.time.end;
      });
      return shares.length === 3 && shares.every((share) => share > 0.05);
    });
    assert.equal(page.workers().length, 3);
  });
});

testOfPackage("on Node and on Deno, importing the elements does nothing", async () => {
  const user = await bundlers();
  assert.equal(await shell(user, "node", "server.js"), "[]\n");
  assert.match(await shell(user, Deno.execPath(), "run", "server.js"), /^\[\]\n$/);
});

testOfPackage("the elements have types, in React's JSX and without React", async () => {
  const user = await bundlers();
  const options = [
    ...["--strict", "--noEmit", "--skipDefaultLibCheck"],
    ...["--target", "esnext", "--module", "preserve", "--jsx", "react-jsx"],
  ];
  const check = (folder, file) =>
    shell(folder, "node", `${user}/node_modules/typescript/bin/tsc`, ...options, file);
  await check(user, "flume.tsx");
  await check(await projectWith(FILES, await tarball()), "elements.ts");
});

testOfPackage("the manifest is valid, and has every promised element and attribute", async () => {
  const folder = `${await bundlers()}/node_modules/undular`;
  const read = (file) => JSON.parse(Deno.readTextFileSync(`${folder}/${file}`));
  const manifest = read(read("package.json").customElements);
  const { Ajv } = await import("ajv");
  const schema = await import("custom-elements-manifest/schema.json", { with: { type: "json" } });
  const ajv = new Ajv({ strict: false });
  assert.ok(ajv.validate(schema.default, manifest), ajv.errorsText());

  const [{ path, declarations }] = manifest.modules;
  assert.ok(statSync(`${folder}/${path}`).isFile());
  const listed = declarations.flatMap(({ tagName, attributes }) => [
    `element ${tagName}`,
    ...attributes.map(({ name }) => `attribute ${tagName} ${name}`),
  ]);
  const promised = Deno.readTextFileSync(`${root}test/promises/public.txt`)
    .match(/^(element|attribute) .*/gm);
  assert.deepEqual(promised.filter((line) => !listed.includes(line)), []);
});
