/** The point between `low` and `high` where `isPast` turns true, to round-off. */
export function bisect(isPast: (x: number) => boolean, low: number, high: number): number {
  for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (isPast(middle)) high = middle;
    else low = middle;
  }
  return low;
}
