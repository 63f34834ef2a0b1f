/** The point between `low` and `high` where `isPast` turns true, to round-off. */
export function bisect(isPast: (x: number) => boolean, low: number, high: number): number {
  for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (isPast(middle)) high = middle;
    else low = middle;
  }
  return low;
}

/** Newton's method on a function that gives its value and its slope. NaN, if it finds no root. */
export function newton(f: (x: number) => [number, number], guess: number): number {
  let x = guess;
  for (let sweep = 0; sweep < 30; sweep++) {
    const [value, slope] = f(x);
    x -= value / slope;
    if (Math.abs(value / slope) <= 1e-12 * (1 + Math.abs(x))) return x;
  }
  return NaN;
}
