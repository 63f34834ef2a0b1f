/** The script of a saved page: it plays the stream that the page holds, gzipped, in base 64. */
import { readStream } from "../src/io/read-stream.ts";
import type { UndularSimulation } from "./simulation.ts";
import "./undular.ts";

const text = atob(document.querySelector("#stream")!.textContent!);
const bytes = new Uint8Array(text.length);
for (let n = 0; n < text.length; n++) bytes[n] = text.charCodeAt(n);

const simulation = document.querySelector<UndularSimulation>("undular-simulation")!;
simulation.source = {
  [Symbol.asyncIterator]() {
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return readStream(stream, "this page");
  },
};
