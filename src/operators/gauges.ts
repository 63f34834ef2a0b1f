import { defer, map, type MonoTypeOperatorFunction } from "rxjs";
import { InputError } from "../core/errors.ts";
import { type Frame, frozen, type Setup } from "../core/frame.ts";
import type { Grid } from "../core/grid.ts";
import { clamp, wrapped } from "../core/numbers.ts";
import { quoted } from "../core/text.ts";
import { cubic } from "../numerics/interpolation.ts";

type Positions = Readonly<Record<string, number>>;

export function checkGauges(positions: Positions, { extent: [from, to] }: Grid): void {
  for (const [name, x] of Object.entries(positions)) {
    if (typeof x === "number" && x >= from && x <= to) continue;
    throw new InputError(
      ["gauges", name],
      `${quoted(x)} is outside the domain. Put the gauge between ${from} and ${to}.`,
    );
  }
}

/** The surface at x: by a cubic, or by a line beside dry cells, where a cubic would overshoot. */
function surfaceAt({ fields: { eta, h }, setup: { grid } }: Frame, x: number): number {
  if (!eta) {
    const fault = "time.fieldsEvery has left this frame no surface. Put the gauges in the case.";
    throw new InputError("gauges()", fault);
  }
  const count = eta.length;
  const position = (x - grid.x[0]) / grid.dx;
  // At an end, the four cells are the last four.
  const j = grid.periodic ? Math.floor(position) : clamp(Math.floor(position), 1, count - 3);
  const cells = [j - 1, j, j + 1, j + 2].map((cell) => wrapped(cell, count));
  const [a, b, c, d] = cells.map((cell) => eta[cell]);
  if (cells.every((cell) => h[cell] > 0)) return cubic(a, b, c, d, position - j);

  const inside = grid.periodic ? position : clamp(position, 0, count - 1);
  const below = Math.floor(inside);
  const [west, east] = [eta[wrapped(below, count)], eta[wrapped(below + 1, count)]];
  return west + (inside - below) * (east - west);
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
