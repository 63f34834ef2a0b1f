/**
 * A program that was written against a release keeps working. A line of `public.txt` never goes.
 */
import assert from "node:assert/strict";
import { LIMITS } from "../../src/cli/server/limits.ts";
import { startServer } from "../../src/cli/server/server.ts";
import { deno, finished, root } from "../support/command.ts";
import { publicNames } from "./names.ts";

Deno.test("the public names are those that are promised", async () => {
  const promised = (await Deno.readTextFile(`${root}test/promises/public.txt`)).trim().split("\n");
  const present = await publicNames();
  assert.deepEqual(promised.filter((name) => !present.includes(name)), [], "these are gone");
  assert.deepEqual(present.filter((name) => !promised.includes(name)), [], "these are not listed");
});

Deno.test("the server has the routes that are promised", async () => {
  const files = new Map([["index.html", ""], ["undular.js", ""]]);
  const access = { hosts: [], origins: [] };
  const server = await startServer({
    hostname: "127.0.0.1",
    port: 0,
    limits: LIMITS,
    files,
    ...access,
  });
  const run = "run?preset=solitary&set=time.end=0.01&fields=none&format=sse";
  for (const route of ["", "undular.js", "limits", run]) {
    const response = await fetch(`http://127.0.0.1:${server.port}/${route}`);
    assert.equal(response.status, 200, await response.text());
  }
  await server.stop();
});

Deno.test("all that is exported is documented, and names only public types", async () => {
  const { stderr } = await finished(deno(["doc", "--lint", "mod.ts"]));
  const faults = stderr.match(/^error\[.*/gm) ?? [];
  const isOfDependency = (fault) =>
    /type '(Observable|\w*OperatorFunction|ZodRawShape)'/.test(fault);
  assert.ok(faults.some(isOfDependency), stderr);
  assert.deepEqual(faults.filter((fault) => !isOfDependency(fault)), []);
});
