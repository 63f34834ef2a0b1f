import assert from "node:assert/strict";
import { snippetOf } from "../../components/gallery/snippet.ts";
import { small } from "../support/runs.ts";
import { testInBrowser, until } from "../support/widgets.ts";

const solitary = { preset: "solitary" };

Deno.test("a snippet warns of an address that other readers cannot reach", () => {
  const local = ["127.0.0.1:8000", "localhost", "[::1]:80", "0.0.0.0", "192.168.1.4", "10.0.0.2"];
  for (const host of [...local, "172.31.0.1", "laptop", "laptop.local", "[fd12::1]"]) {
    const { warning } = snippetOf(solitary, `http://${host}/`);
    assert.match(warning, /is a local address.*undular\.standalone\.js/, host);
  }
  assert.match(snippetOf(solitary, "file:///waves/").warning, /is a local address/);
});

Deno.test("a snippet names a public folder, with no warning", () => {
  for (const host of ["example.org", "10.example.org", "172.32.0.1", "[2001:db8::1]"]) {
    assert.deepEqual(snippetOf(solitary, `https://${host}/waves/`), {
      html: `<script type="module" src="https://${host}/waves/undular.js"></script>\n` +
        '<undular-simulation preset="solitary"></undular-simulation>',
    });
  }
});

testInBrowser("a snippet keeps a case's quotes and markup as text", async (tools) => {
  const { page, site, scripts } = tools;
  const name = `it's "<b>" &amp; more`;
  const text = JSON.stringify({ ...small, gauges: { [name]: 1 } });
  const { html } = snippetOf({ text, changes: "time.end=0.5" }, `${scripts.origin}/`);
  site.files.set("page.html", `<link rel="icon" href="data:,">${html}`);
  await page.goto(`${site.origin}/page.html`);
  const ran = await until(page.locator("undular-simulation"), ({ frame }) => frame?.setup.case);
  assert.deepEqual([Object.keys(ran.gauges), ran.time.end], [[name], 0.5]);
});
