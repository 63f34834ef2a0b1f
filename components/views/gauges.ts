/** The gauges of a run, as marks in a view. */
import type { Setup } from "../../src/core/frame.ts";
import type { Position } from "../../src/core/grid.ts";

export interface Gauge<At extends Position> {
  readonly name: string;
  readonly at: At;
}

/** The gauges along a flume. Those of a basin are not on its section. */
export function gaugesOn({ case: { gauges } }: Setup): Gauge<number>[] {
  return Object.entries(gauges).flatMap(([name, at]) => typeof at === "number" ? { name, at } : []);
}

/** The gauge that is nearest to the cursor, if it is within `reach`. Distances are in pixels. */
export function gaugeAt<One extends Gauge<Position>>(
  gauges: readonly One[],
  distanceTo: (gauge: One) => number,
  reach: number,
): One | undefined {
  return gauges.filter((gauge) => distanceTo(gauge) <= reach)
    .toSorted((a, b) => distanceTo(a) - distanceTo(b))[0];
}

export function shortName(name: string): string {
  return name.length > 16 ? `${name.slice(0, 15)}…` : name;
}
