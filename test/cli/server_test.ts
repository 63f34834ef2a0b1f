import assert from "node:assert/strict";
import { LIMITS } from "../../src/cli/server/limits.ts";
import { startServer } from "../../src/cli/server/server.ts";
import { readStream } from "../../src/io/read-stream.ts";
import { deno, finished, records } from "../support/command.ts";
import { longTest } from "../support/needs.ts";
import { framesOf, small, turns } from "../support/runs.ts";

/** Computes for ever between its first two frames. */
const silent = { ...small, time: { end: 1e6, every: 1e6 } };

function testServer(name, limits, body) {
  // A test of a limit has to wait for it, or to start several runs.
  const isLong = limits.seconds || limits.runs || /slow client|several pieces|middle/.test(name);
  (isLong ? longTest : Deno.test)(name, async () => {
    const access = { hosts: ["waves.example"], origins: ["https://friend.example"] };
    const files = new Map([["index.html", "gallery"]]);
    const server = await startServer({
      hostname: "127.0.0.1",
      port: 0,
      limits: { ...LIMITS, ...limits },
      files,
      ...access,
    });
    const get = (path, options) => fetch(`http://127.0.0.1:${server.port}${path}`, options);
    const post = (input, options = {}, query = "") =>
      get(`/run${query}`, { method: "POST", body: JSON.stringify(input), ...options });
    const running = async () => (await (await get("/limits")).json()).running;
    const idle = async () => {
      for (let tries = 0; await running() > 0; tries++) {
        assert.ok(tries < 2000, "a run goes on");
        await turns(5);
      }
    };
    try {
      await body({ get, post, running, idle, port: server.port });
    } finally {
      await server.stop();
    }
  });
}

async function isRefused(answer, status, message) {
  const response = await answer;
  assert.match((await response.json()).message, message);
  assert.equal(response.status, status);
}

testServer(
  "a posted case streams the library's frames, as NDJSON or as events",
  {},
  async ({ post }) => {
    const expected = await framesOf(small);
    for (const accept of ["application/x-ndjson", "text/event-stream"]) {
      const response = await post(small, { headers: { accept } });
      assert.equal(response.headers.get("content-type"), accept);
      const text = await response.text();
      if (accept === "text/event-stream") assert.match(text, /^(data: {[^\n]*}\n\n){7}$/);
      const frames = await Array.fromAsync(readStream(new Response(text).body, "test"));
      assert.deepEqual(
        JSON.stringify(frames.map(({ fields }) => fields)),
        JSON.stringify(expected.map(({ fields }) => fields)),
      );
      assert.deepEqual(frames[0].setup, expected[0].setup);
    }
  },
);

testServer(
  "an address names a preset, changes and fields, and warnings come as records",
  {},
  async ({ get }) => {
    const response = await get(
      "/run?preset=solitary&set=domain.cells=50&set=time.every=10&fields=u",
    );
    const lines = records(await response.text());
    assert.deepEqual(lines.map(({ type }) => type), ["start", "frame", "warning", "frame", "end"]);
    assert.deepEqual([Object.keys(lines[1].fields), lines[1].fields.u.length], [["u"], 50]);
  },
);

testServer(
  "a bad request gets a status and a message, and holds no slot",
  {},
  async ({ get, post, idle }) => {
    await isRefused(post({ ...small, model: "sere" }), 400, /Did you mean "serre"/);
    await isRefused(get("/run", { method: "POST", body: "{" }), 400, /not valid YAML/);
    await isRefused(get("/run"), 400, /post a case/);
    await isRefused(get("/run?prest=solitary"), 400, /Did you mean "preset"/);
    await isRefused(post(silent, {}, "?fields=etta"), 400, /Did you mean "eta"/);
    await isRefused(get("/run", { method: "DELETE" }), 405, /Use GET or POST/);
    await isRefused(get("/..%2fdeno.json"), 404, /There is no/);
    await idle();
  },
);

testServer("a run that fails ends its stream with an error record", {}, async ({ post }) => {
  const response = await post({ ...small, time: { end: 50, every: 1, step: 0.2 } });
  assert.match(records(await response.text()).at(-1).message, /The run failed/);
});

testServer("a case may not name a file", {}, async ({ get, post }) => {
  const left = { type: "waves", series: { file: "README.md" } };
  await isRefused(
    post({ ...small, bed: { file: "README.md" } }),
    400,
    /^bed.file: .*may not name a file/,
  );
  await isRefused(post({ ...small, boundaries: { left } }), 400, /^boundaries.left.series.file: /);
  await isRefused(get("/run?preset=solitary&set=bed.file=README.md"), 400, /may not name a file/);
});

testServer(
  "the size of a case is limited, whether or not it is declared",
  { bytes: 400 },
  async ({ get, post }) => {
    const large = { ...small, gauges: { ["a".repeat(400)]: 0 } };
    await isRefused(post(large), 413, /over 400 bytes/);
    await isRefused(
      post(0, { body: new Blob([JSON.stringify(large)]).stream() }),
      413,
      /over 400 bytes/,
    );
    await isRefused(
      get(`/run?case=${encodeURIComponent(JSON.stringify(large))}`),
      413,
      /over 400 bytes/,
    );
  },
);

testServer("the cells of a run are limited", { cells: 201 }, async ({ post }) => {
  await isRefused(
    post(small, {}, "?set=domain.cells=202"),
    400,
    /^domain.cells: 202 .*201 or fewer/,
  );
  assert.equal(records(await (await post(small)).text()).at(-1).type, "end");
});

testServer(
  "runs at once are limited, and a client that leaves frees its slot",
  { runs: 2 },
  async ({ post, running, idle }) => {
    const clients = [await post(silent), await post(silent)];
    await isRefused(post(small), 429, /limit of 2 run/);
    assert.equal(await running(), 2);
    for (const { body } of clients) await body.cancel();
    await idle();
    assert.equal(records(await (await post(small)).text()).at(-1).type, "end");
  },
);

testServer("the time of a run is limited", { seconds: 3 }, async ({ post, running }) => {
  assert.match(await (await post(silent)).text(), /"type":"error".*limit of 3 s/);
  assert.equal(await running(), 0);
});

testServer(
  "a slow client holds its run, and then gets every frame",
  {},
  async ({ post, running }) => {
    // About 60 MB, which is more than the buffers on the way can take.
    const input = {
      ...small,
      domain: { x: [-20, 20], cells: 1000 },
      time: { end: 1, every: 0.001 },
    };
    const slow = await post(input);
    // Two such runs are read to their end meanwhile.
    for (let count = 0; count < 2; count++) {
      await (await post(input)).body.pipeTo(
        new WritableStream(),
      );
    }
    assert.equal(await running(), 1);
    const times = await Array.fromAsync(readStream(slow.body, "test"), ({ t }) => t);
    assert.deepEqual(times, Array.from({ length: 1001 }, (_, n) => n / 1000));
  },
);

testServer("a warning in the middle of a run is sent", {}, async ({ post }) => {
  const input = {
    ...small,
    scheme: { id: "hyperbolic", lambda: 12 },
    initial: { type: "solitary", amplitude: 0.6, at: 0 },
    time: { end: 3, every: 0.05 },
  };
  const expected = [];
  await framesOf(input, { warn: (message) => expected.push(message) });
  const text = await (await post(input, {}, "?fields=none")).text();
  const types = records(text).map(({ type }) => type);
  assert.ok(types.lastIndexOf("warning") > 2 && types.at(-1) === "end", types.join());
  const heard = [];
  await Array.fromAsync(readStream(new Response(text).body, "test", (one) => heard.push(one)));
  assert.deepEqual(heard, expected);
});

testServer("a frame of several pieces is one event", {}, async ({ post }) => {
  const input = { ...small, domain: { x: [-20, 20], cells: 40_000 }, time: { end: 1e-4 } };
  const text = await (await post(input, {}, "?format=sse&set=time.every=1e-4")).text();
  const events = text.split("\n\n").slice(0, -1);
  assert.ok(events[1].length > 2 ** 21);
  const types = events.map((event) => JSON.parse(event.match(/^data: (.*)$/)[1]).type);
  assert.deepEqual(types, ["start", "frame", "frame", "end"]);
});

testServer("bodies that never end are counted, and cut off", { seconds: 3 }, async (server) => {
  const answerToHalf = async () => {
    const connection = await Deno.connect({ hostname: "127.0.0.1", port: server.port });
    const request = "POST /run HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\nmodel:";
    await connection.write(new TextEncoder().encode(request));
    // This settles only when the server closes the connection.
    return await new Response(connection.readable).text();
  };
  const answers = await Promise.all(Array.from({ length: 40 }, answerToHalf));
  const count = (pattern) => answers.filter((answer) => pattern.test(answer)).length;
  assert.equal(count(/^HTTP\/1.1 408[^]*did not all come in 3 s/), 36);
  assert.equal(count(/^HTTP\/1.1 429[^]*busy receiving 36 cases/), 4);
  await isRefused(server.post({}), 400, /model/);
});

testServer("only its own names are answered", {}, async ({ port }) => {
  const statusFor = async (host) => {
    const connection = await Deno.connect({ hostname: "127.0.0.1", port });
    await connection.write(
      new TextEncoder().encode(`GET / HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`),
    );
    return (await new Response(connection.readable).text()).split(" ")[1];
  };
  const hosts = [
    `localhost:${port}`,
    "[::1]",
    "waves.example",
    "other.example",
    "localhost.other.example",
  ];
  assert.deepEqual(await Promise.all(hosts.map(statusFor)), ["200", "200", "200", "403", "403"]);
});

testServer("only its own pages and allowed origins may start runs", {}, async ({ post, port }) => {
  for (
    const headers of [{ origin: "https://other.example" }, { origin: "null" }, {
      "sec-fetch-site": "cross-site",
    }]
  ) {
    await isRefused(post(small, { headers }), 403, /may not start runs/);
  }
  for (
    const [origin, named] of [[`http://127.0.0.1:${port}`, null], [
      "https://friend.example",
      "https://friend.example",
    ]]
  ) {
    const response = await post(small, { headers: { origin } });
    assert.deepEqual([response.status, response.headers.get("access-control-allow-origin")], [
      200,
      named,
    ]);
    await response.text();
  }
});

longTest("undular serve binds to loopback, states its limits, and serves the gallery", async () => {
  const child = deno([
    "run",
    "--allow-read",
    "--allow-net=127.0.0.1",
    "src/cli/main.ts",
    "serve",
    "--port",
    "0",
    "--max-runs",
    "3",
  ]);
  const reader = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  try {
    let banner = "";
    while (!banner.includes("Ctrl-C")) banner += (await reader.read()).value ?? assert.fail(banner);
    const [address, port] = banner.match(/http:\/\/127\.0\.0\.1:(\d+)\//);
    assert.match(banner, /100000 cells; 3 runs/);
    assert.match(await (await fetch(address)).text(), /<undular-gallery>/);
    const second = await finished(deno(["task", "undular", "serve", "--port", port]));
    assert.deepEqual([second.code, /is in use/.test(second.stderr)], [2, true]);
  } finally {
    child.kill();
    await Promise.all([child.status, reader.cancel(), child.stderr.cancel()]);
  }
});
