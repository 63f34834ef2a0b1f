/** The surface at given places, interpolated in each frame. */
import { defer, map, type MonoTypeOperatorFunction } from "rxjs";
import { InputError } from "../core/errors.ts";
import { type Frame, frozen, type Setup, waveOf } from "../core/frame.ts";
import { axesOf, type Grid, type Position } from "../core/grid.ts";
import { clamp, wrapped } from "../core/numbers.ts";
import { quoted } from "../core/text.ts";
import { cubic } from "../numerics/interpolation.ts";

/** @internal */
type Positions = Readonly<Record<string, Position>>;

export function checkGauges(positions: Positions, grid: Grid): void {
  const { extent, y } = grid;
  const spans = axesOf(grid).map(({ extent }) => extent);
  for (const [name, position] of Object.entries(positions)) {
    const place = [position].flat();
    const isInside = place.length === spans.length && spans.every(([from, to], axis) => {
      return typeof place[axis] === "number" && place[axis] >= from && place[axis] <= to;
    });
    if (isInside) continue;
    const [from, to] = [0, 1].map((end) =>
      y ? quoted(spans.map((span) => span[end])) : extent[end]
    );
    const problemText = y && place.length === 1 ? "is no place [x, y]" : "is outside the domain";
    throw new InputError(
      ["gauges", name],
      `${quoted(position)} ${problemText}. Put the gauge between ${from} and ${to}.`,
    );
  }
}

/** The four cells about a position, and its distance from the second. At an end, the last four. */
function stencil(position: number, count: number, periodic: boolean): [number[], number] {
  const j = periodic ? Math.floor(position) : clamp(Math.floor(position), 1, count - 3);
  return [[j - 1, j, j + 1, j + 2].map((cell) => wrapped(cell, count)), position - j];
}

/** The cells about a position on one axis, each with its weight: a cubic's, or else a line's. */
function weights({ x, dx, periodic }: Grid, at: number, isCubic: boolean): [number, number][] {
  const count = x.length;
  const position = (at - x[0]) / dx;
  if (isCubic) {
    const [cells, s] = stencil(position, count, periodic);
    return cells.map((cell, n) => [cell, cubic(+(n === 0), +(n === 1), +(n === 2), +(n === 3), s)]);
  }
  const inside = periodic ? position : clamp(position, 0, count - 1);
  const below = Math.floor(inside);
  const s = inside - below;
  return [[wrapped(below, count), 1 - s], [wrapped(below + 1, count), s]];
}

/**
 * The surface at a position: by cubics, or by lines beside dry cells, where a cubic would
 * overshoot.
 */
function surfaceAt(frame: Frame, position: Position): number {
  const { fields: { h }, setup: { grid } } = frame;
  const eta = waveOf(frame);
  if (!eta) {
    const problemText =
      "time.fieldsEvery has left this frame no surface. Put the gauges in the case.";
    throw new InputError("gauges()", problemText);
  }
  const place = [position].flat();
  const around = (isCubic: boolean): number[][] => {
    const [columns, rows = [[0, 1]]] = axesOf(grid).map((axis, n) => {
      return weights(axis, place[n], isCubic);
    });
    return rows.flatMap(([row, a]) => columns.map(([j, b]) => [row * grid.x.length + j, a * b]));
  };
  const cubics = around(true);
  const cells = !h || cubics.every(([cell]) => h[cell] > 0) ? cubics : around(false);
  return cells.reduce((sum, [cell, weight]) => sum + weight * eta[cell], 0);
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
