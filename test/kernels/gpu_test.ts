import assert from "node:assert/strict";
import { tap } from "rxjs";
import { InputError, kernel, presets, problem } from "undular";
import { regionOf } from "../../src/core/backend.ts";
import { BACKENDS } from "../../src/kernels/backends.ts";
import { largest } from "../support/analysis.ts";
import { hump, runUp } from "../support/basins.ts";
import { finished, root } from "../support/command.ts";
import { withAdapter } from "../support/needs.ts";
import { below, collect, lastOf, near, pipe, quiet } from "../support/runs.ts";

const testWithAdapter = await withAdapter();
const gapOf = (a, b) => largest(a.map((value, j) => value - b[j]));
const onBoth = (input) => Promise.all(["simd", "gpu"].map((backend) => lastOf(input, { backend })));

testWithAdapter("gpu agrees with simd to 2e-4 m on a hump, on WebGPU", async () => {
  const [simd, gpu] = await onBoth(hump);
  assert.deepEqual([gpu.setup.backend, gpu.setup.api], ["gpu", "webgpu"]);
  below(gapOf(simd.fields.eta, gpu.fields.eta), 2e-4);
  below(gapOf(simd.maps.highest, gpu.maps.highest), 2e-4);
  near(gpu.diagnostics.energy / simd.diagnostics.energy, 1, 1e-3);
});

testWithAdapter("gpu stays close to simd on a breaking run-up", async () => {
  const [simd, gpu] = await onBoth(runUp);
  assert.ok(simd.diagnostics.runup > 0.3);
  near(gpu.diagnostics.runup / simd.diagnostics.runup, 1, 0.01);
  below(gapOf(simd.fields.eta, gpu.fields.eta), 0.01);
});

testWithAdapter(
  "gpu leaves a rough lake exactly at rest, and takes a user's kernel but gives no array",
  async () => {
    const lake = await problem({
      model: "serre",
      scheme: "hyperbolic",
      domain: { x: [0, 20], cells: 41 },
      bed: "-1 + x / 15 + 0.2 * sin(17 * x)",
      time: { end: 0.4, every: 0.4 },
    }, { ...quiet, backend: "gpu" });
    const [, still] = await collect(pipe(lake));
    assert.deepEqual([still.diagnostics.speedMax, still.diagnostics.energy], [0, 0]);

    const rain = kernel((i, { xi }, { fall }) => {
      xi[i] += fall;
    });
    const afterFlux = tap((stage) => stage.apply(rain, { fall: 0.01 * stage.weight * stage.dt }));
    const [first, last] = await collect(pipe(lake, { afterFlux }));
    near(last.diagnostics.mass - first.diagnostics.mass, 0.01 * 0.4 * 20, 1e-6);
    await assert.rejects(
      collect(pipe(lake, { afterFlux: tap((stage) => stage.values("xi")) })),
      /the field "xi" is on the device, and has no array. Change it with a kernel/,
    );
  },
);

for (const cells of [[9], [7, 5]]) {
  testWithAdapter(`the memory of gpu is that of plain, on ${cells.join(" × ")} cells`, async () => {
    const names = [..."abcdefghk", "out"];
    // More fields than a device binds at once, in a sum and in a condition.
    const wide = kernel((i, { a, b, c, d, e, f, g, h, k, out }, { p }, row) => {
      const isHigh = a[i] + b[i] + c[i] + d[i] > 0 && e[i] + f[i] + g[i] + h[i] <= 1;
      out[i] += isHigh ? a[i - 2] ** 3 + b[i + row] * c[i] - Math.hypot(d[i], p) : k[i] * e[i + 1];
      k[i] = out[i] + k[i] + f[i - row] + g[i] + h[i];
      return k[i];
    });
    const [plain, gpu] = await Promise.all(["plain", "gpu"].map(async (backend) => {
      const device = await BACKENDS[backend]();
      const layout = { cells, ghosts: 2, names };
      const memory = device.allocate(layout);
      const blank = new Float64Array(cells[0] * (cells[1] ?? 1));
      names.forEach((name, n) => {
        memory.write(name, blank.map((_, j) => Math.sin(n + 13 * j * j)), regionOf(layout));
      });
      const ring = cells[1] && { south: "periodic", north: "periodic" };
      memory.extend("a", { left: "odd", right: "edge", ...ring })();
      memory.extend("e", { left: "periodic", right: "even" })();
      const totals = ["sum", "max", "min"].map((how) => memory.gather(how, wide, { p: 2 })());
      const fields = ["a", "e", "k", "out"].map((name) => memory.read(name));
      const all = await Promise.all([...totals, ...fields]);
      await device.stop?.();
      return all.flatMap((one) => typeof one === "number" ? one : [...one]);
    }));
    assert.equal(gpu.length, plain.length);
    below(gapOf(plain, gpu), 1e-4);
  });
}

Deno.test("gpu refuses a scheme or a model that cannot run there, and names what can", async () => {
  for (
    const [input, message] of [
      [
        presets.solitary,
        /^backend: the scheme finite-volume .*gpu.*Take one that does: hyperbolic.*simd or plain/,
      ],
      [presets.lump, /^backend: no scheme of kp runs on the gpu backend. Use simd or plain/],
    ]
  ) {
    await assert.rejects(problem(input, { backend: "gpu" }), (error) => {
      assert.match(error.message, message);
      return error instanceof InputError;
    });
  }
});

Deno.test("--backend gpu with no adapter says so, and runs nothing", async () => {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-qA", "--config", `${root}deno.json`, "-"],
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  await new Blob([`
    navigator.gpu.requestAdapter = () => Promise.resolve(null);
    Object.defineProperty(Deno, "args", { value: ["run", "hump", "--backend", "gpu"] });
    await import(${JSON.stringify(new URL("../../src/cli/main.ts", import.meta.url))});
  `]).stream().pipeTo(child.stdin);
  const { code, stdout, stderr } = await finished(child);
  assert.equal(code, 2);
  assert.match(stderr, /backend: gpu needs an adapter.*Use simd or plain/);
  assert.doesNotMatch(stdout, /"frame"/);
});
