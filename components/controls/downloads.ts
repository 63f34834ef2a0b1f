/** What a widget has shown, as files. */
import type { Format } from "../../src/io/format.ts";
import { ndjsonFormat } from "../../src/io/ndjson.ts";
import type { UndularSimulation } from "../simulation.ts";
import type { View } from "../views/view.ts";

export type Kind = "csv" | "ndjson" | "png";

/**
 * The stream as a file. Each line becomes a blob at once, and the page may paint between lines,
 * since a stream is large.
 */
async function data({ player }: UndularSimulation, format: Format): Promise<Blob> {
  const parts: Blob[] = [];
  let turn = performance.now();
  for (const frame of [...player.history.frames]) {
    for (const piece of format.frame(frame)) parts.push(new Blob([piece]));
    if (performance.now() - turn < 20) continue;
    await new Promise((resolve) => setTimeout(resolve));
    turn = performance.now();
  }
  return new Blob([...parts, ...format.end()]);
}

/** The views, one above another. */
function picture(simulation: UndularSimulation): Promise<Blob> {
  const canvases = [simulation, simulation.renderRoot]
    .flatMap((root) => [...root.querySelectorAll("*")])
    .flatMap((element) => (element as Partial<View>).canvas ?? []);
  const width = Math.max(1, ...canvases.map((canvas) => canvas.width));
  const sheet = new OffscreenCanvas(width, canvases.reduce((sum, { height }) => sum + height, 1));
  const pen = sheet.getContext("2d")!;
  pen.fillStyle = getComputedStyle(simulation).backgroundColor;
  pen.fillRect(0, 0, sheet.width, sheet.height);
  for (const canvas of canvases) {
    pen.drawImage(canvas, 0, 0);
    pen.translate(0, canvas.height);
  }
  return sheet.convertToBlob();
}

export async function save(simulation: UndularSimulation, kind: Kind): Promise<void> {
  const format = kind === "csv"
    ? (await import("../../src/io/csv.ts")).csvFormat()
    : ndjsonFormat();
  const href = URL.createObjectURL(
    await (kind === "png" ? picture(simulation) : data(simulation, format)),
  );
  const download = `${simulation.preset ?? "undular"}.${kind}`;
  Object.assign(document.createElement("a"), { href, download }).click();
  // The browser reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
