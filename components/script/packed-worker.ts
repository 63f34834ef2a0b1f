/** The page's side of a worker that gets its scripts from the page. */
import { messageOf } from "../../src/core/errors.ts";
import { addressOfScript, unpacked } from "./link.ts";
import { packedOf } from "./packed.ts";

/** The answer to a worker that has asked for a script. */
export type Reply = { packed: string } | { fault: string };

let starter: Promise<string> | undefined;

export async function packedWorker(): Promise<Worker> {
  // The worker will ask for its own script next, so the two are fetched together.
  starter ??= Promise.all([packedOf("start.js"), packedOf("worker.js")])
    .then(async ([start]) => addressOfScript(await unpacked(start).text()));
  // Chromium starts no module worker on a page that was opened from the disk.
  const worker = new Worker(await starter, { name: "undular" });
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = async ({ data: name, ports: [asker] }) => {
    const reply: Reply = await packedOf(name).then(
      (packed) => ({ packed }),
      (error) => ({ fault: messageOf(error) }),
    );
    asker.postMessage(reply);
  };
  worker.postMessage(null, [port2]);
  return worker;
}
