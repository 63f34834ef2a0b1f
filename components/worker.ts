/** The entry of a widget's worker. */
// Nearly every run needs these. Named here, they come in the worker's own file.
import "../src/cases/water/wave-maker.ts";
import "../src/kernels/plain.ts";
import "../src/kernels/simd.ts";
import "../src/water/models/serre/equations.ts";
import "../src/water/schemes/finite-volume/scheme.ts";
import { carried } from "./playback/carried.ts";
import { compute } from "./playback/compute.ts";

self.onmessage = ({ data }) => {
  for (const [address, file] of data.carried) carried.set(address, file);
  compute(data);
};
self.postMessage("ready");
