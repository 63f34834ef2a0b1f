/**
 * What a widget costs a page: bytes and time before its first frame, and long tasks as it plays.
 * Chromium runs with no driver, which would hold up each worker while it attaches. The pages
 * report for themselves, and each gets its scripts from a new origin, so that nothing is cached.
 */
import process from "node:process";
import { gzipSync } from "node:zlib";
import { siteFiles } from "../../src/host/assets.ts";
import { executablePath, host, pageWith } from "../support/browser.ts";
import { median, report } from "./report.ts";

const PRESETS = ["solitary", "dingemans"];
/** How long each round plays for, in seconds. */
const ROUNDS = [2, 2, 2, 2, 20];

const zipped = new Map([...await siteFiles()].map(([name, text]) => [name, gzipSync(text)]));
const files = new Map(
  [...zipped].map(([name, bytes]) => [name, [bytes, { "content-encoding": "gzip" }]]),
);

function watch(seconds, next) {
  const tasks = [];
  let drawn;
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: "longtask" });
  const { fill } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fill = function () {
    drawn ??= { at: Date.now(), after: performance.now() };
    fill.call(this);
  };
  setTimeout(() => {
    const long = tasks.filter(({ startTime }) => startTime > drawn.after).map(({ duration }) =>
      duration
    );
    location.href = `${next}?${encodeURIComponent(JSON.stringify({ ...drawn, long }))}`;
  }, 1000 * seconds);
}

const rounds = PRESETS.flatMap((preset) =>
  ROUNDS.map((seconds) => {
    const served = [];
    const scripts = host(files, (name) =>
      served.push({ at: Date.now(), bytes: zipped.get(name).length }));
    return { preset, seconds, served, scripts };
  })
);
const done = Promise.withResolvers();

// Between two rounds is an empty page, on which the browser settles.
const site = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
  const { pathname, search } = new URL(request.url);
  const [, kind, number] = pathname.split("/");
  const round = rounds[number];
  const page = (html) => new Response(html, { headers: { "content-type": "text/html" } });
  if (kind === "play") {
    const watcher = `<script>(${watch})(${round.seconds}, "/rest/${+number + 1}")</script>`;
    return page(
      pageWith(
        `${watcher}<undular-simulation preset="${round.preset}"></undular-simulation>`,
        round.scripts.origin,
      ),
    );
  }
  if (search) Object.assign(rounds[number - 1], JSON.parse(decodeURIComponent(search.slice(1))));
  if (kind === "rest" && !round) done.resolve();
  const pause = number === "0" ? 5 : 1;
  return page(round ? `<meta http-equiv="refresh" content="${pause}; /play/${number}">` : "");
});

const profile = await Deno.makeTempDir();
const browser = new Deno.Command(executablePath, {
  args: [
    ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
    ...["--disable-background-networking", "--disable-component-update", "--window-size=900,800"],
    // Without a debugging channel it would leave after the first page.
    ...["--remote-debugging-port=0", `--user-data-dir=${profile}`],
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    `http://127.0.0.1:${site.addr.port}/rest/0`,
  ],
  stdout: "null",
  stderr: "null",
}).spawn();
await Promise.race([done.promise, browser.status]);
browser.kill();
await Promise.all([
  browser.status,
  site.shutdown(),
  ...rounds.map(({ scripts }) => scripts.stop()),
]);
await Deno.remove(profile, { recursive: true }).catch(() => {});

for (const [preset, own] of Map.groupBy(rounds, ({ preset }) => preset)) {
  const sizes = own.map(({ served, at }) =>
    served.filter((file) => file.at <= at).reduce((sum, { bytes }) => sum + bytes, 0)
  );
  const times = own.map(({ after }) => Math.round(after));
  const long = own.flatMap(({ long }) => long);
  report(
    `${preset}: gzipped before the first frame`,
    `${(Math.max(...sizes) / 1000).toFixed(1)} KB`,
    "target: at most 170",
  );
  report(
    `${preset}: from navigation to the first frame`,
    `${median(times)} ms`,
    `target: within 300 (${times.join(", ")})`,
  );
  report(
    `${preset}: tasks over 50 ms while it plays`,
    long.map(Math.round).join() || "none",
    "target: none",
  );
}
