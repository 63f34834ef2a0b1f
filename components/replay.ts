/** The script of a saved page: it plays the stream that the page holds, gzipped, in base 64. */
import { readStream } from "../src/io/read-stream.ts";
import { unpacked } from "./script/link.ts";
import type { UndularSimulation } from "./simulation.ts";
import "./undular.ts";

const packed = document.querySelector("#stream")!.textContent!;
const simulation = document.querySelector<UndularSimulation>("undular-simulation")!;
simulation.source = {
  [Symbol.asyncIterator]: () => readStream(unpacked(packed).body!, "this page"),
};
