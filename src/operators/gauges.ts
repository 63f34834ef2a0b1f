import { defer, map, type MonoTypeOperatorFunction } from "rxjs";
import { InputError } from "../core/errors.ts";
import { type Frame, frozen, type Position, type Setup, waveOf } from "../core/frame.ts";
import type { Grid } from "../core/grid.ts";
import { clamp, wrapped } from "../core/numbers.ts";
import { quoted } from "../core/text.ts";
import { cubic } from "../numerics/interpolation.ts";

type Positions = Readonly<Record<string, Position>>;

export function checkGauges(positions: Positions, { extent, y, dy = 0, periodic }: Grid): void {
  const spans = y ? [extent, [y[0], y[y.length - 1] + (periodic ? dy : 0)]] : [extent];
  for (const [name, position] of Object.entries(positions)) {
    const place = [position].flat();
    const isInside = place.length === spans.length && spans.every(([from, to], axis) => {
      return typeof place[axis] === "number" && place[axis] >= from && place[axis] <= to;
    });
    if (isInside) continue;
    const [from, to] = [0, 1].map((end) =>
      y ? quoted(spans.map((span) => span[end])) : extent[end]
    );
    throw new InputError(
      ["gauges", name],
      `${quoted(position)} is outside the domain. Put the gauge between ${from} and ${to}.`,
    );
  }
}

/** The four cells about a position, and its distance from the second. At an end, the last four. */
function stencil(position: number, count: number, periodic: boolean): [number[], number] {
  const j = periodic ? Math.floor(position) : clamp(Math.floor(position), 1, count - 3);
  return [[j - 1, j, j + 1, j + 2].map((cell) => wrapped(cell, count)), position - j];
}

/** The wave in a row: by a cubic, or by a line beside dry cells, where a cubic would overshoot. */
function alongRow(eta: Float64Array, x: number, grid: Grid, h?: Float64Array): number {
  const count = grid.x.length;
  const position = (x - grid.x[0]) / grid.dx;
  const [cells, offset] = stencil(position, count, grid.periodic);
  const [a, b, c, d] = cells.map((cell) => eta[cell]);
  if (!h || cells.every((cell) => h[cell] > 0)) return cubic(a, b, c, d, offset);

  const inside = grid.periodic ? position : clamp(position, 0, count - 1);
  const below = Math.floor(inside);
  const [west, east] = [eta[wrapped(below, count)], eta[wrapped(below + 1, count)]];
  return west + (inside - below) * (east - west);
}

function surfaceAt(frame: Frame, position: Position): number {
  const { fields: { h }, setup: { grid } } = frame;
  const eta = waveOf(frame);
  if (!eta) {
    const fault = "time.fieldsEvery has left this frame no surface. Put the gauges in the case.";
    throw new InputError("gauges()", fault);
  }
  if (typeof position === "number") return alongRow(eta, position, grid, h);
  const [x, y] = position;
  const [rows, offset] = stencil((y - grid.y![0]) / grid.dy!, grid.y!.length, grid.periodic);
  const [a, b, c, d] = rows.map((row) => alongRow(eta.subarray(row * grid.x.length), x, grid));
  return cubic(a, b, c, d, offset);
}

/**
 * Measures the surface in each frame: at the case's gauges, and at any that are given here by
 * name and position.
 */
export function gauges(more: Positions = {}): MonoTypeOperatorFunction<Frame> {
  // The setup is to name every gauge, and to stay one object through the run.
  const withGauges = (setup: Setup): Setup => {
    checkGauges(more, setup.grid);
    return frozen({ ...setup, case: { ...setup.case, gauges: { ...setup.case.gauges, ...more } } });
  };
  return (source) =>
    defer(() => {
      const setups = new WeakMap<Setup, Setup>();
      return source.pipe(map((frame) => {
        const setup = setups.get(frame.setup) ?? withGauges(frame.setup);
        setups.set(frame.setup, setup);
        const readings = Object.entries(setup.case.gauges).map(([name, x]) => {
          return [name, surfaceAt(frame, x)];
        });
        return frozen({ ...frame, gauges: Object.fromEntries(readings), setup });
      }));
    });
}
