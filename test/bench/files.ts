/** Large grids, from the disk to the bed of a case. Each load is a process of its own. */
import { problem } from "undular";
import { deno, finished } from "../support/command.ts";
import { onPath } from "../support/needs.ts";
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

async function timed(name, target, ...args) {
  const { stdout, stderr } = await finished(
    deno(["run", "--allow-all", "test/bench/files.ts", ...args]),
  );
  if (stderr) throw new Error(stderr);
  const [seconds, megabytes] = stdout.split(" ").map(Number);
  report(name, `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`, target);
}

/** A window of files that GDAL makes by resampling a small grid. Each has 1.6 GB of values. */
async function crops(folder) {
  const x = Array.from({ length: 200 }, (_, n) => 4e5 + 500 + 1000 * n);
  const z = x.map((north) =>
    x.map((east) => 900 * Math.sin(east / 9999) * Math.cos(north / 7777) - 1000)
  );
  await Deno.writeFile(`${folder}/small.tif`, geoTiff({ x, y: x, z }));
  const crop = JSON.stringify({ crop: { x: [5e5, 505e3], y: [5e5, 505e3] } });
  for (
    const [name, file, options] of [
      [
        "tiled GeoTIFF",
        "large.tif",
        "-co TILED=YES -co COMPRESS=DEFLATE -co ZLEVEL=1 -co BIGTIFF=YES",
      ],
      ["NetCDF-4", "large.nc", "-co FORMAT=NC4 -co COMPRESS=DEFLATE -co WRITE_BOTTOMUP=NO"],
    ]
  ) {
    const args = `-q -ot Float32 -outsize 20000 20000 -r bilinear ${options} small.tif ${file}`
      .split(" ");
    const { success } = await new Deno.Command("gdal_translate", { args, cwd: folder }).output();
    if (!success) throw new Error(`gdal_translate could not write ${file}`);
    await timed(
      `${name}, 500² of 20,000²`,
      "target: under 2 s and 300 MB",
      `${folder}/${file}`,
      crop,
    );
    await Deno.remove(`${folder}/${file}`);
  }
}

if (import.meta.main) {
  const start = performance.now();
  const input = {
    model: "serre",
    bed: { file: Deno.args[0], ...JSON.parse(Deno.args[1] ?? "{}") },
    domain: { cells: 500 },
    time: { end: 1 },
  };
  await problem(input);
  console.log((performance.now() - start) / 1000, peakBytes() / 1e6);
} else {
  const folder = await Deno.makeTempDir();
  const file = `${folder}/grid`;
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
      await timed(`${format}, ${side}²`, side === 4000 ? "target: under 10 s and 1 GB" : "", file);
    }
  }
  if (onPath("gdal_translate")) await crops(folder);
  else report("crops of large files", "skipped: GDAL is missing", "");
  await Deno.remove(folder, { recursive: true });
}
