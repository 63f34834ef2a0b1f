/** Using a widget's controls and its worker's requests as a page does. */
import { compute } from "../../components/playback/compute.ts";
import { ask } from "../../src/io/remote.ts";

/** The frames that a worker would give for a request. */
export function computed(request, warn = () => {}) {
  const { port1, port2: port } = new MessageChannel();
  compute({ request: { base: "file:///", changes: [], ...request }, port });
  return ask(port1, warn);
}

export async function frameAt(request, t, warn) {
  for await (const frame of computed(request, warn)) if (frame.t >= t) return frame;
}

/** The name and the bytes of the file that an item of the Save menu gives. */
export async function saved(page, item) {
  await page.getByRole("button", { name: "Save" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: item }).click(),
  ]);
  const bytes = await Deno.readFile(await download.path());
  const text = new TextDecoder().decode(bytes);
  return { name: download.suggestedFilename(), bytes, text, lines: text.trimEnd().split("\n") };
}

/** The height of a PNG, from its header. */
export function heightOf(bytes) {
  return new DataView(bytes.buffer).getUint32(20);
}

/** Drops files, each `[name, text]`, on the page. */
export function drop(page, ...files) {
  return page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, files);
}

export function alerted(page, hasText) {
  return page.getByRole("alert").filter({ hasText }).first().waitFor();
}
