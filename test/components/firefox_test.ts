/** Playwright drives only its own build of Firefox, so here the pages report for themselves. */
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { siteFiles } from "../../src/host/assets.ts";
import { host } from "../support/browser.ts";
import { KINDS } from "../support/embedded.ts";
import { onPath, testIf, tooLong } from "../support/needs.ts";

const firefox = onPath("firefox-esr") ?? onPath("firefox");

/** With no names resolved, the browser reaches only this test's servers. */
const PREFERENCES = `user_pref("network.dns.disabled", true);
user_pref("datareporting.policy.dataSubmissionEnabled", false);`;

/** Runs in the page: plays each preset, and goes on to `next` with what it saw. */
async function playEach(presets, next) {
  const seen = JSON.parse(new URLSearchParams(location.search).get("seen") ?? "[]");
  const leave = () => location.href = `${next}?seen=${encodeURIComponent(JSON.stringify(seen))}`;
  const fail = (reason) => seen.push(String(reason)) && leave();
  addEventListener("error", ({ message, detail }) => fail(detail ?? message), true);
  addEventListener("unhandledrejection", ({ reason }) => fail(reason));
  let workers = 0;
  globalThis.Worker = class extends Worker {
    constructor(...all) {
      super(...all);
      this.addEventListener("message", () => workers++, { once: true });
    }
  };
  for (const preset of presets) {
    document.body.innerHTML = `<undular-simulation preset="${preset}"></undular-simulation>`;
    const widget = document.body.firstChild;
    const isDrawn = () => {
      const { canvas } = widget.shadowRoot.querySelector("undular-surface, undular-field") ?? {};
      const { data = [] } = canvas?.getContext("2d").getImageData(0, 0, 600, 200) ?? {};
      return data.some((red, n) => n % 4 === 0 && Math.abs(red - data[n + 2]) > 80);
    };
    while (!(widget.frame?.t > 0 && isDrawn())) await new Promise(requestAnimationFrame);
    seen.push([preset, widget.frame.setup.backend, workers]);
  }
  leave();
}

function pageOf(script, next) {
  return `<!DOCTYPE html><meta charset="utf-8">${script}<body>
    <script>(${playEach})(${JSON.stringify(KINDS)}, "${next}")</script>`;
}

testIf(firefox && !tooLong, tooLong ?? "Firefox is not on the PATH")(
  "in Firefox, presets play in a worker, from the disk and from a folder on a host",
  async () => {
    const site = host(await siteFiles());
    const { promise: report, resolve, reject } = Promise.withResolvers();
    const listener = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
      resolve(JSON.parse(new URL(url).searchParams.get("seen")));
      return new Response();
    });
    const module = '<script type="module" src="undular.js"></script>';
    site.files.set("page.html", pageOf(module, `http://127.0.0.1:${listener.addr.port}/`));

    const folder = await Deno.makeTempDir();
    const write = (name, text) => Deno.writeTextFile(`${folder}/${name}`, text);
    await write("user.js", PREFERENCES);
    await write("one.js", site.files.get("undular.standalone.js"));
    await write("page.html", pageOf('<script src="one.js"></script>', `${site.origin}/page.html`));
    const address = pathToFileURL(`${folder}/page.html`).href;
    const args = ["--headless", "--no-remote", "--profile", folder, address];
    const browser = new Deno.Command(firefox, { args, stdout: "null", stderr: "null" }).spawn();
    const deadline = setTimeout(() => reject(new Error("Firefox made no report")), 300_000);
    browser.status.then(({ code }) => reject(new Error(`Firefox left with the code ${code}`)));
    try {
      const expected = KINDS.map((preset, n) => [preset, "simd", n + 1]);
      assert.deepEqual(await report, [...expected, ...expected]);
    } finally {
      clearTimeout(deadline);
      await browser[Symbol.asyncDispose]();
      await Promise.all([site.stop(), listener.shutdown()]);
      // The browser's other processes may still be writing to its profile.
      await Deno.remove(folder, { recursive: true }).catch(() => {});
    }
  },
);
