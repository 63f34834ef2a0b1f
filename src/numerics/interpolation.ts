/** The cubic through the values at −1, 0, 1 and 2, at s. */
export function cubic(a: number, b: number, c: number, d: number, s: number): number {
  return s * (s - 1) * ((2 - s) * a + (s + 1) * d) / 6 +
    (s + 1) * (s - 2) * ((s - 1) * b - s * c) / 2;
}

/** Points (x, y), with x never decreasing. */
export type Points = readonly (readonly [number, number])[];

/** Straight lines between the points, and the end values beyond them. A repeated x is a step. */
export function polyline(points: Points): (x: number) => number {
  return (x) => {
    let [low, high] = [0, points.length - 1];
    if (x <= points[low][0]) return points[low][1];
    if (x >= points[high][0]) return points[high][1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (points[middle][0] <= x) low = middle;
      else high = middle;
    }
    const [[x0, y0], [x1, y1]] = [points[low], points[high]];
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0);
  };
}

/** Values at the crossings of lines of x and of y, both increasing. x runs fastest. */
export interface Lattice {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly values: Float64Array;
}
