import assert from "node:assert/strict";
import { onPath, testIf } from "./needs.ts";

export const executablePath = onPath("chromium") ?? onPath("chromium-browser") ??
  onPath("google-chrome");

export const testWithChromium = testIf(executablePath, "Chromium is not on the PATH");

/** Software adapters for WebGPU and WebGL. */
export const GRAPHICS = [
  "--enable-unsafe-webgpu",
  "--enable-unsafe-swiftshader",
  "--use-angle=swiftshader",
  "--use-webgpu-adapter=swiftshader",
];

export async function launch(flags = ["--disable-gpu"]) {
  const { chromium } = await import("playwright-core");
  return await chromium.launch({ executablePath, args: [...flags, "--disable-quic"] });
}

/** A loopback server of files, each a text or `[text, headers]`, that any origin may load. */
export function host(files, onServed = () => {}) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const name = new URL(request.url).pathname.slice(1);
    if (!files.has(name)) return new Response(null, { status: 404 });
    onServed(name);
    const [body, headers] = [files.get(name)].flat();
    const type = name.endsWith(".js")
      ? "text/javascript"
      : name.endsWith(".html")
      ? "text/html"
      : "text/plain";
    return new Response(body, {
      headers: {
        "content-type": `${type}; charset=utf-8`,
        "access-control-allow-origin": "*",
        ...headers,
      },
    });
  });
  return { origin: `http://127.0.0.1:${server.addr.port}`, files, stop: () => server.shutdown() };
}

/** A page with the script of another origin, as an author would write it. */
export function pageWith(body, scriptOrigin) {
  return `<!DOCTYPE html><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
    <meta name="color-scheme" content="light dark">
    <script type="module" src="${scriptOrigin}/undular.js"></script>${body}`;
}

/** Runs a test on a new page, whose console must stay free of errors but those `allowed`. */
export async function withPage(browser, { allowed, ...options }, body) {
  const context = await browser.newContext({ viewport: { width: 900, height: 700 }, ...options });
  const page = await context.newPage();
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.stack));
  try {
    await body(page);
    assert.deepEqual(errors.filter((error) => !allowed?.test(error)), []);
  } finally {
    await context.close();
  }
}
