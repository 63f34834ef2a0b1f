/** What a line chart shows. */
import type { Quantity } from "../quantities.ts";

export const INKS = ["accent", "mark", "series-3", "series-4", "series-5", "series-6"] as const;

export interface Curve {
  readonly name: string;
  readonly x: number[] | Float64Array;
  readonly y: number[] | Float64Array;
  /** The number of its colour. */
  readonly ink: number;
  readonly dashed?: boolean;
  /** Whether the curve is hidden until the reader picks it in the legend. */
  readonly hidden?: boolean;
}

export interface Chart {
  readonly title: string;
  /** Words beside the title, which may change from frame to frame. */
  readonly caption?: string;
  readonly x: Quantity;
  readonly y: Quantity;
  readonly range: readonly [number, number];
  readonly curves: readonly Curve[];
  /** Where to draw a vertical line. */
  readonly now?: number;
  /** Whether the cursor goes to a peak of the first curve that is near, as peaks are narrow. */
  readonly hasPeaks?: boolean;
}
