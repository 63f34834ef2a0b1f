/** Arithmetic on whole arrays. A complex array holds real and imaginary parts in turn. */

export type Vector = Float64Array;

export function vectors(count: number, size: number): Vector[] {
  return Array.from({ length: count }, () => new Float64Array(size));
}

/** out += a·x */
export function add(out: Vector, a: number, x: Vector): void {
  if (a !== 0) { for (let j = 0; j < out.length; j++) out[j] += a * x[j]; }
}

/** out = a·x + b·y */
export function combine(out: Vector, a: number, x: Vector, b: number, y: Vector): void {
  for (let j = 0; j < out.length; j++) out[j] = a * x[j] + b * y[j];
}

export function scale(out: Vector, a: number): void {
  for (let j = 0; j < out.length; j++) out[j] *= a;
}

/** out += h·Σ weights[i]·terms[i], over the first `count`. Two terms a pass halve the writes. */
export function addAll(
  out: Vector,
  h: number,
  weights: readonly number[],
  terms: readonly Vector[],
  count = terms.length,
): void {
  let waiting = -1;
  for (let i = 0; i < count; i++) {
    if (weights[i] === 0) continue;
    if (waiting < 0) {
      waiting = i;
      continue;
    }
    const a = h * weights[waiting];
    const b = h * weights[i];
    const x = terms[waiting];
    const y = terms[i];
    for (let j = 0; j < out.length; j++) out[j] += a * x[j] + b * y[j];
    waiting = -1;
  }
  if (waiting >= 0) add(out, h * weights[waiting], terms[waiting]);
}

export function dot(x: Vector, y: Vector, weights?: Vector): number {
  let sum = 0;
  if (weights) { for (let j = 0; j < x.length; j++) sum += weights[j] * x[j] * y[j]; }
  else for (let j = 0; j < x.length; j++) sum += x[j] * y[j];
  return sum;
}

export function norm(x: Vector): number {
  return Math.sqrt(dot(x, x));
}

/** The greatest magnitude, or NaN if there is one. */
export function largest(x: Vector): number {
  let result = 0;
  for (let j = 0; j < x.length; j++) result = Math.max(result, Math.abs(x[j]));
  return result;
}

/** The sum by Kahan's compensation: an invariant must be known to its last digits. */
export function total(x: Vector): number {
  let sum = 0;
  let lost = 0;
  for (let j = 0; j < x.length; j++) {
    const term = x[j] - lost;
    const next = sum + term;
    lost = next - sum - term;
    sum = next;
  }
  return sum;
}

/** out = z·x, for complex arrays. `out` may be `x`. */
export function multiply(out: Vector, z: Vector, x: Vector): void {
  for (let j = 0; j < out.length; j += 2) {
    const re = x[j];
    const im = x[j + 1];
    out[j] = z[j] * re - z[j + 1] * im;
    out[j + 1] = z[j] * im + z[j + 1] * re;
  }
}

/** out += z·x, for complex arrays. */
export function addProduct(out: Vector, z: Vector, x: Vector): void {
  for (let j = 0; j < out.length; j += 2) {
    out[j] += z[j] * x[j] - z[j + 1] * x[j + 1];
    out[j + 1] += z[j] * x[j + 1] + z[j + 1] * x[j];
  }
}

/** A complex array of `count` numbers. */
export function complex(count: number, at: (m: number) => readonly [number, number]): Vector {
  const result = new Float64Array(2 * count);
  for (let m = 0; m < count; m++) [result[2 * m], result[2 * m + 1]] = at(m);
  return result;
}

/** Cuts arrays into equal parts, and keeps the views so that a stage allocates nothing. */
export function partition(parts: number): (whole: Vector) => Vector[] {
  const views = new WeakMap<Vector, Vector[]>();
  const cut = (whole: Vector): Vector[] => {
    const size = whole.length / parts;
    return Array.from({ length: parts }, (_, n) => whole.subarray(n * size, (n + 1) * size));
  };
  return (whole) => views.get(whole) ?? views.set(whole, cut(whole)).get(whole)!;
}
