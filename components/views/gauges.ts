/** The gauges of a run, as a view picks and marks them. */
import { type Frame, gaugeNames, type Setup } from "../../src/core/frame.ts";
import type { Position } from "../../src/core/grid.ts";

export interface Gauge<At extends Position> {
  readonly name: string;
  readonly at: At;
}

/** The names in a list with commas. */
export function namesIn(list?: string | null): string[] {
  return (list ?? "").split(",").map((name) => name.trim()).filter(Boolean);
}

/** The gauges that a frame has, in the order of its case. */
export function gaugesInFrame({ gauges, setup }: Frame): string[] {
  return gaugeNames({ ...setup.case, gauges });
}

/** The gauges that a list names, or all of them if it is empty. */
export function chosenGauges(list: string | null, frame: Frame): string[] {
  const [asked, known] = [namesIn(list), gaugesInFrame(frame)];
  return asked.length > 0 ? asked.filter((name) => known.includes(name)) : known;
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
