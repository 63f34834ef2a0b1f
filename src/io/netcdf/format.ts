/**
 * A run as a NetCDF file. Each frame is written whole before the header counts it, so the file can
 * be read at any moment.
 *
 * The format has one dimension that can grow. It is `time`, unless the fields are thinned: then
 * they have `field_time`, and `time` is laid out in advance, with NaN where the run has not yet
 * been.
 */
import { InputError } from "../../core/errors.ts";
import { bedChoice, type Frame, type FullCase, gaugeNames, type Setup } from "../../core/frame.ts";
import { sizeOf } from "../../core/grid.ts";
import { degreesAt } from "../../numerics/geography.ts";
import type { Format, Patch } from "../format.ts";
import {
  type Attributes,
  COUNT_AT,
  type Declaration,
  doubles,
  type FileLayout,
  fileLayoutOf,
  integer,
} from "./encode.ts";
import { described } from "./names.ts";
import type { Places } from "./places.ts";

export interface NetcdfParts {
  readonly title: string;
  /** The program that wrote the file. */
  readonly source: string;
  /** The fields to write. */
  readonly fields: readonly string[];
  /** The maps that the last frame will have. */
  readonly maps: readonly string[];
  /** For a resumed run, where the file has its variables. What it lacks is left out. */
  readonly places?: Places;
}

/** The format gives the size of a variable in 32 bits, and a value has 8 bytes. */
const MOST_VALUES = 2 ** 29 - 1;
/** How many values are written at once, where they are all NaN. */
const BLOCK = 2 ** 17;

/** A variable, with its values if they are known at the start. */
interface Variable extends Declaration {
  readonly values?: Uint8Array;
}

function variable(
  name: string,
  dimensions: string[],
  attributes: Attributes,
  values?: ArrayLike<number>,
): Variable {
  return { name, dimensions, attributes, values: values && doubles(values) };
}

/** The cells, and their longitudes and latitudes if the bed had any. */
function axesOf(setup: Setup): Variable[] {
  const { origin, transect } = bedChoice(setup.case);
  const { x, y, extent, yExtent } = setup.grid;
  return (y ? [x, y] : [x]).flatMap((lines, axis) => {
    const [name, angle] = [["x", "lon"], ["y", "lat"]][axis];
    // Values are those of cells, which fill the domain. A model with no bed has nodes.
    const domain = setup.bed && [extent, yExtent][axis];
    const attributes = { ...described(name, setup), axis: name.toUpperCase(), domain };
    const own = variable(name, [name], attributes, lines);
    if (!origin || transect) return [own];
    const degrees = lines.map((line) => origin[axis] + line / degreesAt(origin[1])[axis]);
    return [own, variable(angle, [name], described(angle, setup), degrees)];
  });
}

function stationsOf(setup: Setup, names: readonly Uint8Array[], width: number): Variable[] {
  const places = gaugeNames(setup.case).map((name) => [setup.case.gauges[name]].flat());
  const axes = setup.grid.y ? ["x", "y"] : ["x"];
  const values = new Uint8Array(names.length * width);
  names.forEach((name, n) => values.set(name, n * width));
  const attributes = { long_name: "name of the gauge", _Encoding: "utf-8" };
  const coordinates = ["name", ...axes].map((name) => `gauge_${name}`).join(" ");
  return [
    { name: "gauge_name", dimensions: ["gauge", "name_length"], attributes, isText: true, values },
    ...axes.map((axis, n) => {
      return variable(
        `gauge_${axis}`,
        ["gauge"],
        described(axis, setup),
        places.map((place) => place[n]),
      );
    }),
    variable("gauges", ["time", "gauge"], {
      ...described("eta", setup),
      coordinates,
      _FillValue: NaN,
    }),
  ];
}

interface Layout extends FileLayout {
  readonly fieldTime: string;
  /** The header, and all that is of a fixed size. */
  opening(): Generator<Patch>;
}

/** The number of frames for which `time` is laid out in advance, if it is. */
function framesAhead({ time }: FullCase, fields: readonly string[]): number | undefined {
  const { end, every, fieldsEvery = every } = time;
  return fields.length > 0 && fieldsEvery > every ? Math.ceil(end / every - 1e-9) + 1 : undefined;
}

/** Refuses a run that has more frames than can be laid out in advance. */
export function checkFrames(full: FullCase, fields: readonly string[], place: string): void {
  const frames = framesAhead(full, fields) ?? 0;
  const most = Math.floor(MOST_VALUES / Math.max(gaugeNames(full).length, 1));
  if (frames <= most) return;
  const [found, limit] = [frames, most].map((count) => count.toLocaleString("en"));
  throw new InputError(
    place,
    `the run has ${found} frames, and with time.fieldsEvery NetCDF has room for ${limit}. Raise ` +
      "time.every, or write the gauges to a .csv and the fields in a run of their own.",
  );
}

/** NaN for a number of values, from an offset on. */
function* blanks(at: number, count: number): Generator<Patch> {
  const block = doubles(new Float64Array(Math.min(count, BLOCK)).fill(NaN));
  for (let done = 0; done < count; done += BLOCK) {
    yield { at: at + 8 * done, bytes: block.subarray(0, 8 * (count - done)) };
  }
}

function layoutOf(
  { setup, diagnostics }: Frame,
  { title, source, fields, maps }: NetcdfParts,
): Layout {
  const { bed, grid } = setup;
  const frames = framesAhead(setup.case, fields);
  const fieldTime = frames ? "field_time" : "time";
  const names = gaugeNames(setup.case).map((name) => new TextEncoder().encode(name));
  const width = names.reduce((widest, { length }) => Math.max(widest, length), 1);
  const sizes: Record<string, number> = {
    time: frames ?? 0,
    [fieldTime]: 0,
    x: grid.x.length,
    ...(grid.y && { y: grid.y.length }),
    ...(names.length > 0 && { gauge: names.length, name_length: width }),
  };

  const axes = axesOf(setup);
  const space = grid.y ? ["y", "x"] : ["x"];
  const coordinates = axes.length > space.length ? "lat lon" : undefined;
  const { gridMapping } = setup;
  const onGrid = (name: string): Attributes => {
    return { ...described(name, setup), coordinates, grid_mapping: gridMapping && "crs" };
  };
  const variables = [
    ...axes,
    ...(gridMapping ? [variable("crs", [], gridMapping, [0])] : []),
    ...[...new Set(["time", fieldTime])].map((name) =>
      variable(name, [name], described("time", setup))
    ),
    ...(bed && !fields.includes("bed")
      ? [variable("bed", space, { ...onGrid("bed"), positive: "up" }, bed)]
      : []),
    ...fields.map((name) => variable(name, [fieldTime, ...space], onGrid(name))),
    ...maps.map((name) => variable(name, space, { ...onGrid(name), _FillValue: NaN })),
    ...(names.length > 0 ? stationsOf(setup, names, width) : []),
    variable("step", ["time"], { long_name: "steps taken", units: "1", _FillValue: NaN }),
    ...Object.keys(diagnostics).map((name) => {
      return variable(name, ["time"], { ...described(name, setup), _FillValue: NaN });
    }),
  ];
  const about = { title, source, backend: setup.backend, case: JSON.stringify(setup.case) };
  const plan = fileLayoutOf(sizes, { Conventions: "CF-1.8", ...about }, variables);
  function* opening(): Generator<Patch> {
    for (const { name, dimensions, values } of variables) {
      if (dimensions[0] === fieldTime) continue;
      const count = dimensions.reduce((count, dimension) => count * sizes[dimension], 1);
      const at = plan.placeOf(name);
      yield* values ? [{ at, bytes: values }] : blanks(at, count);
    }
    yield { at: 0, bytes: plan.header };
  }
  return { ...plan, fieldTime, opening };
}

export function netcdfFormat(
  parts: NetcdfParts,
  memory: { frames?: number; records?: number } = {},
): Format<Patch> {
  let layout: Layout | undefined;
  return {
    *frame(frame) {
      const { fieldTime, placeOf, opening } = layout ??= layoutOf(frame, parts);
      const { frames = 0, records = 0 } = memory;
      const { t, step, fields, gauges, diagnostics, maps = {} } = frame;
      const put = (name: string, index: number, values: ArrayLike<number>): Patch[] => {
        const at = (parts.places ?? placeOf)(name, index);
        return at === undefined ? [] : [{ at, bytes: doubles(values) }];
      };
      const readings = gaugeNames(frame.setup.case).map((name) => gauges[name]);
      const isRecord = fieldTime === "time" || parts.fields[0] in fields;
      // A frame past the output time of a relaxed run may come without its fields.
      const blank = (): Float64Array => new Float64Array(sizeOf(frame.setup.grid)).fill(NaN);
      memory.frames = frames + 1;
      memory.records = records + (isRecord ? 1 : 0);

      if (frames === 0) yield* opening();
      if (readings.length > 0) yield* put("gauges", frames, readings);
      for (const [name, value] of Object.entries({ ...diagnostics, step, time: t })) {
        yield* put(name, frames, [value]);
      }
      for (const [name, values] of Object.entries(maps)) yield* put(name, 0, values);
      if (!isRecord) return;
      for (const name of parts.fields) yield* put(name, records, fields[name] ?? blank());
      yield* put(fieldTime, records, [t]);
      yield { at: COUNT_AT, bytes: integer(records + 1) };
    },
    end: () => [],
    error: () => [],
  };
}
