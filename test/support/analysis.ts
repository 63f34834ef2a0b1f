/** Measures of a result. None of them uses the library. */

export const sum = (values) => Array.from(values).reduce((total, value) => total + value, 0);
export const rms = (values) => Math.sqrt(sum(values.map((value) => value ** 2)) / values.length);
export const largest = (values) => values.reduce((top, value) => Math.max(top, Math.abs(value)), 0);

/** Σ|h − h_exact| / Σh_exact */
export function depthError({ fields: { h }, setup: { grid } }, exact) {
  const depths = grid.x.map(exact);
  return sum(h.map((value, j) => Math.abs(value - depths[j]))) / sum(depths);
}

/** The depth under the solitary wave of amplitude a on a depth of 1, at time t. */
export function solitaryDepth(a, t) {
  const kappa = Math.sqrt(3 * a / (4 * (1 + a)));
  return (x) => 1 + a / Math.cosh(kappa * (x - Math.sqrt(9.81 * (1 + a)) * t)) ** 2;
}

/** The top of the parabola through the highest of equally spaced points and its neighbours. */
export function peak(points) {
  const n = points.reduce((best, [, y], index) => y > points[best][1] ? index : best, 0);
  const [[before, a], [x, b], [, c]] = points.slice(n - 1, n + 2);
  const shift = (a - c) / (2 * (a - 2 * b + c));
  return { at: x + shift * (x - before), height: b - (a - c) * shift / 4 };
}

export function series(frames, gauge) {
  return frames.map(({ t, gauges }) => [t, gauges[gauge]]);
}

export function interpolate(points, x) {
  const n = Math.max(points.findIndex(([position]) => position >= x), 1);
  const [[x0, y0], [x1, y1]] = [points[n - 1], points[n]];
  return y0 + (y1 - y0) * (x - x0) / (x1 - x0);
}

/** The least-squares weights of some functions, by elimination on the normal equations. */
export function fit(points, basis) {
  const rows = basis.map((f) => [
    ...basis.map((other) => sum(points.map(([x]) => f(x) * other(x)))),
    sum(points.map(([x, y]) => f(x) * y)),
  ]);
  rows.forEach((pivot, p) => {
    for (const row of rows.filter((row) => row !== pivot)) {
      const factor = row[p] / pivot[p];
      pivot.forEach((value, k) => row[k] -= factor * value);
    }
  });
  return rows.map((row, p) => row.at(-1) / row[p]);
}

/** The amplitudes of the first harmonics of a series, fitted together with its mean. */
export function harmonics(points, period, count = 3) {
  const omegas = Array.from({ length: count }, (_, n) => 2 * Math.PI * (n + 1) / period);
  const waves = omegas.flatMap((omega) => [(t) => Math.cos(omega * t), (t) => Math.sin(omega * t)]);
  const weights = fit(points, [...waves, () => 1]);
  return omegas.map((_, n) => Math.hypot(weights[2 * n], weights[2 * n + 1]));
}

/** The amplitudes of the waves of one frequency that run right and left between two places. */
export function split(frames, omega, k, [from, to]) {
  const points = frames.flatMap(({ t, fields: { eta }, setup: { grid } }) =>
    Array.from(grid.x, (x, j) => [[x, t], eta[j]]).filter(([[x]]) => x > from && x < to)
  );
  const waves = [k, -k].flatMap((k) =>
    [Math.cos, Math.sin].map((wave) => ([x, t]) => wave(k * x - omega * t))
  );
  const [a, b, c, d] = fit(points, waves);
  return { right: Math.hypot(a, b), left: Math.hypot(c, d) };
}
