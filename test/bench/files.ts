/** Large grids, from the disk to the bed of a case. Each load is a process of its own. */
import { problem } from "undular";
import { deno, finished } from "../support/command.ts";
import { geoTiff, netcdf, TEXTS } from "../support/writers.ts";
import { peakBytes, report } from "./report.ts";

const FORMATS = {
  "ESRI ASCII": (grid) =>
    new TextEncoder().encode(TEXTS["ESRI by its corner"](grid, (z) => z.toFixed(2)).join("\n")),
  "GeoTIFF": geoTiff,
  "NetCDF classic": ({ x, y, z }) =>
    netcdf({ x: x.length, y: y.length }, {
      x: [["x"], {}, x],
      y: [["y"], {}, y],
      z: [["y", "x"], {}, z.flat()],
    }),
};

if (import.meta.main) {
  const start = performance.now();
  const input = {
    model: "serre",
    bed: { file: Deno.args[0] },
    domain: { cells: 500 },
    time: { end: 1 },
  };
  await problem(input);
  console.log((performance.now() - start) / 1000, peakBytes() / 1e6);
} else {
  const file = await Deno.makeTempFile();
  for (const side of [1000, 2000, 4000]) {
    const x = Array.from({ length: side }, (_, n) => 5e5 + 10 * n);
    const grid = {
      x,
      y: x,
      z: x.map((north) =>
        x.map((east) => 900 * Math.sin(east / 999) * Math.cos(north / 777) - 1000)
      ),
    };
    for (const [format, write] of Object.entries(FORMATS)) {
      await Deno.writeFile(file, write(grid));
      const { stdout, stderr } = await finished(
        deno(["run", "--allow-all", "test/bench/files.ts", file]),
      );
      if (stderr) throw new Error(stderr);
      const [seconds, megabytes] = stdout.split(" ").map(Number);
      report(
        `${format}, ${side}²`,
        `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`,
        side === 4000 ? "target: under 10 s and 1 GB" : "",
      );
    }
  }
  await Deno.remove(file);
}
