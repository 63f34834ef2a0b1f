/** What a widget has shown, as files. */
import type { Frame } from "../../src/core/frame.ts";
import type { Format } from "../../src/io/format.ts";
import { ndjsonFormat } from "../../src/io/ndjson.ts";
import { splashTimes } from "../playback/humps.ts";
import type { UndularSimulation } from "../simulation.ts";
import type { View } from "../views/view.ts";
import { disturbanceOf } from "./splash-mark.ts";

export type Kind = "csv" | "html" | "ndjson" | "png";

/** The height of a line of text in a picture, in CSS pixels. */
const LINE = 28;

/**
 * The frames to save. Those of a splashed run all get its last case, which lists the splashes, and
 * in a table a column that is 1 from the first splash on.
 */
function marked(frames: readonly Frame[], kind: Kind): Frame[] {
  const { setup, gauges } = frames.at(-1)!;
  const [first] = splashTimes(setup.case);
  if (first === undefined) return [...frames];
  let column = "disturbed";
  while (column in gauges) column += "_";
  if (kind !== "csv") return frames.map((frame) => ({ ...frame, setup }));
  const table = {
    ...setup,
    case: { ...setup.case, gauges: { ...setup.case.gauges, [column]: 0 } },
  };
  return frames.map((frame) => {
    return {
      ...frame,
      setup: table,
      gauges: { ...frame.gauges, [column]: Number(frame.t >= first) },
    };
  });
}

/**
 * The stream as a file. Each line becomes a blob at once, and the page may paint between lines,
 * since a stream is large.
 */
async function data(frames: readonly Frame[], format: Format): Promise<Blob> {
  const parts: Blob[] = [];
  let turn = performance.now();
  for (const frame of frames) {
    for (const piece of format.frame(frame)) parts.push(new Blob([piece]));
    if (performance.now() - turn < 20) continue;
    await new Promise((resolve) => setTimeout(resolve));
    turn = performance.now();
  }
  return new Blob([...parts, ...format.end()]);
}

/** The views, one above another, with any `data-caption` between them, and below a first line. */
function picture(simulation: UndularSimulation, firstLine?: string): Promise<Blob> {
  const found = [simulation, simulation.renderRoot]
    .flatMap((root) => [...root.querySelectorAll<HTMLElement>("*")])
    .flatMap((element) => (element as Partial<View>).canvas ?? element.dataset.caption ?? []);
  const parts = firstLine ? [firstLine, ...found] : found;
  const line = Math.round(LINE * devicePixelRatio);
  const heights = parts.map((part) => typeof part === "string" ? line : part.height);
  const width = Math.max(1, ...parts.map((part) => typeof part === "string" ? 0 : part.width));
  const sheet = new OffscreenCanvas(width, heights.reduce((sum, height) => sum + height, 1));
  const pen = sheet.getContext("2d")!;
  const { backgroundColor, color, fontFamily } = getComputedStyle(simulation);
  pen.fillStyle = backgroundColor;
  pen.fillRect(0, 0, sheet.width, sheet.height);
  Object.assign(pen, { fillStyle: color, font: `${line / 2}px ${fontFamily}` });
  parts.forEach((part, n) => {
    if (typeof part === "string") pen.fillText(part, line / 2, 0.75 * line, width - line);
    else pen.drawImage(part, 0, 0);
    pen.translate(0, heights[n]);
  });
  return sheet.convertToBlob();
}

async function fileOf(simulation: UndularSimulation, kind: Kind, mark?: string): Promise<Blob> {
  if (kind === "png") return picture(simulation, mark);
  if (kind === "html") {
    return (await import("./experiment-page.ts")).experimentPage(simulation.session!.request!);
  }
  const frames = marked(simulation.player.history.frames, kind);
  if (kind === "ndjson") return data(frames, ndjsonFormat());
  return data(frames, (await import("../../src/io/csv.ts")).csvFormat());
}

export async function save(simulation: UndularSimulation, kind: Kind): Promise<void> {
  // A page computes its case afresh, and has no splashes.
  const last = kind === "html" ? undefined : simulation.player.history.frames.at(-1);
  const mark = last && disturbanceOf(last.setup);
  const name = simulation.preset ?? simulation.additions?.original ?? "undular";
  const href = URL.createObjectURL(await fileOf(simulation, kind, mark));
  const download = `${name}${mark ? "-disturbed" : ""}.${kind}`;
  Object.assign(document.createElement("a"), { href, download }).click();
  // The browser reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
