import { InputError, messageOf } from "../core/errors.ts";
import type { FileReader } from "../core/reader.ts";
import { decode } from "../io/decode.ts";
import type { DataSet, Records } from "./check.ts";

const BENCHMARKS = "rjleveque/nthmp-benchmark-problems on GitHub";

export const DATA_SETS = {
  dingemans: {
    files: "dingemans/Dingemans.csv",
    source: "NumericalMathematics/DispersiveShallowWater.jl on GitHub, under data/",
  },
  synolakis: {
    files: "synolakis/Case0_0185.t=30 and the other profiles",
    source: `${BENCHMARKS}, problem 4`,
  },
  hammackSegur: {
    files: "hammack-segur/Fig2bFixed.out to Fig2eFixed.out",
    source: "WaterWavesModels/WaterWaves1D.jl on GitHub, under examples/notebooks/Hammack-Segur/",
  },
  island: {
    files: "conical-island/ts2a.txt, run2a.txt and those of the cases B and C",
    source: `${BENCHMARKS}, problem 6`,
  },
  monai: {
    files: "monai/Benchmark_2_Bathymetry.txt, Benchmark_2_input.txt and output_ch5-7-9.csv",
    source: `${BENCHMARKS}, problem 7, with the CSV in GeoscienceAustralia/ptha`,
  },
} as const satisfies Record<string, DataSet>;

/** The laboratory records in a folder. */
export function recordsIn(folder: string, files: FileReader): Records {
  const read: FileReader = (file) =>
    files(`${folder}/${file}`).catch((error) => {
      const problemText = `cannot read ${file} in ${folder}: ${messageOf(error)}.`;
      throw new InputError("UNDULAR_DATA", problemText);
    });
  const rowsOf = async (file: string): Promise<number[][]> => {
    const lines = decode((await read(file)).bytes).split("\n");
    const rows = lines.map((line) => line.trim().split(/[\s,]+/).map(parseFloat));
    return rows.filter((row) => row.every(Number.isFinite));
  };
  return Object.assign(rowsOf, { read });
}
