/** The entry of a widget's worker. */
import { compute } from "./playback/compute.ts";

self.onmessage = ({ data }) => compute(data);
self.postMessage("ready");
