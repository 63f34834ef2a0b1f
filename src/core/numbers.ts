export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** A value brought into [0, length), as on a periodic axis. */
export function wrapped(value: number, length: number): number {
  return ((value % length) + length) % length;
}

/** The greatest value. `Math.max(...values)` overflows the stack on a long array. */
export function greatest(values: ArrayLike<number>): number {
  let result = -Infinity;
  for (let n = 0; n < values.length; n++) result = Math.max(result, values[n]);
  return result;
}

/** The least value. */
export function least(values: ArrayLike<number>): number {
  let result = Infinity;
  for (let n = 0; n < values.length; n++) result = Math.min(result, values[n]);
  return result;
}

export function mean(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
