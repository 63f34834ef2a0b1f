/** The classic script that starts the packed ones, on a page or in a worker. */
import { importer } from "./link.ts";
import type { Reply } from "./packed-worker.ts";
import { importPacked } from "./packed.ts";

function ask(page: MessagePort, name: string): Promise<string> {
  const { port1, port2 } = new MessageChannel();
  page.postMessage(name, [port2]);
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }: MessageEvent<Reply>) => {
      port1.close();
      if ("packed" in data) resolve(data.packed);
      else reject(new Error(data.fault));
    };
  });
}

/** A worker makes its own blobs, since on a page from the disk it may not read the page's. */
function startWorker({ ports: [page] }: MessageEvent): void {
  globalThis.importUndularFile = importer((name) => ask(page, name));
  importUndularFile("worker.js").catch(reportError);
}

async function startPage(): Promise<void> {
  // Another copy of the script has defined the elements.
  if ("importUndularFile" in globalThis) return;
  Object.assign(globalThis, { importUndularFile: importPacked });
  const { openSavedPage } = await importPacked("undular.js") as typeof import("./undular.ts");
  const saved = document.querySelector("script#undular-experiment");
  if (saved) await openSavedPage(saved);
}

// As with a module, the elements are defined once their children have been parsed.
if (typeof document === "undefined") addEventListener("message", startWorker, { once: true });
else if (document.readyState === "loading") addEventListener("DOMContentLoaded", startPage);
else startPage();
