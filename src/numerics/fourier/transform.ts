/**
 * Fourier transforms of any size, on fft.js. Values and coefficients obey u_j = Σ c_m·e^(2πijm/n).
 */
import FFT from "fft.js";
import { complex, multiply, partition, scale, type Vector } from "../vectors.ts";

/** A transform and its inverse. Neither changes its input, which must not be its output. */
export interface Transform {
  forward(coefficients: Vector, values: Vector): void;
  inverse(values: Vector, coefficients: Vector): void;
}

/** out_m = Σ x_j·e^(−2πijm/n) */
type Sum = (out: Vector, x: Vector) => void;

export function powerOfTwoFrom(least: number): number {
  return 2 ** Math.max(Math.ceil(Math.log2(least)), 1);
}

/** out_m = x_(−m), which turns the forward sum into the backward one. */
function reverse(out: Vector, x: Vector): void {
  out[0] = x[0];
  out[1] = x[1];
  for (let j = 2; j < out.length; j += 2) {
    out[j] = x[out.length - j];
    out[j + 1] = x[out.length - j + 1];
  }
}

/** Bluestein (1970): by jm = (j² + m² − (m − j)²)/2, the sum is a convolution with a chirp. */
function bluestein(n: number): Sum {
  const size = powerOfTwoFrom(2 * n - 1);
  const sum = fourierSum(size);
  // Reducing j² first keeps the angle exact.
  const angle = (j: number): number => Math.PI * (j * j % (2 * n)) / n;
  const chirp = complex(n, (j) => [Math.cos(angle(j)), -Math.sin(angle(j))]);
  const [filter, padded, a, b] = [0, 0, 0, 0].map(() => new Float64Array(2 * size));
  sum(
    filter,
    complex(size, (j) => {
      const distance = Math.min(j, size - j);
      return distance < n
        ? [Math.cos(angle(distance)) / size, Math.sin(angle(distance)) / size]
        : [0, 0];
    }),
  );
  const head = padded.subarray(0, 2 * n);
  return (out, x) => {
    multiply(head, chirp, x);
    sum(a, padded);
    multiply(a, filter, a);
    reverse(b, a);
    sum(a, b);
    multiply(out, chirp, a);
  };
}

function fourierSum(n: number): Sum {
  if (n !== powerOfTwoFrom(n)) return bluestein(n);
  const fft = new FFT(n);
  return (out, x) => fft.transform(out, x);
}

/** The transform between n complex values and the modes 0, 1, …, −2, −1. */
export function complexTransform(n: number): Transform {
  const sum = fourierSum(n);
  const reversed = new Float64Array(2 * n);
  return {
    forward(coefficients, values) {
      sum(coefficients, values);
      scale(coefficients, 1 / n);
    },
    inverse(values, coefficients) {
      reverse(reversed, coefficients);
      sum(values, reversed);
    },
  };
}

function oddRealTransform(n: number): Transform {
  const whole = complexTransform(n);
  const [z, c] = [new Float64Array(2 * n), new Float64Array(2 * n)];
  const half = c.subarray(0, n + 1);
  return {
    forward(coefficients, values) {
      z.fill(0);
      for (let j = 0; j < n; j++) z[2 * j] = values[j];
      whole.forward(c, z);
      coefficients.set(half);
    },
    inverse(values, coefficients) {
      c.fill(0).set(coefficients);
      whole.inverse(z, c);
      for (let j = 0; j < n; j++) values[j] = 2 * z[2 * j] - coefficients[0];
    },
  };
}

/**
 * The transform between n real values and the modes 0 to ⌊n/2⌋. For an even n the values are taken
 * as n/2 complex ones, and the spectra of the even and the odd values are then parted by their
 * symmetry.
 */
export function realTransform(n: number): Transform {
  if (n % 2 === 1) return oddRealTransform(n);
  const sum = fourierSum(n / 2);
  const z = new Float64Array(n);
  const turn = complex(
    n / 2,
    (m) => [Math.cos(2 * Math.PI * m / n), Math.sin(2 * Math.PI * m / n)],
  );
  const factor = 1 / (2 * n);
  return {
    forward(c, values) {
      sum(z, values);
      c[0] = (z[0] + z[1]) / n;
      c[n] = (z[0] - z[1]) / n;
      c[1] = c[n + 1] = 0;
      for (let j = 2, mirror = n - 2; j <= mirror; j += 2, mirror -= 2) {
        const evenRe = z[j] + z[mirror];
        const evenIm = z[j + 1] - z[mirror + 1];
        const re = z[j + 1] + z[mirror + 1];
        const im = z[mirror] - z[j];
        const oddRe = turn[j] * re + turn[j + 1] * im;
        const oddIm = turn[j] * im - turn[j + 1] * re;
        c[j] = factor * (evenRe + oddRe);
        c[j + 1] = factor * (evenIm + oddIm);
        c[mirror] = factor * (evenRe - oddRe);
        c[mirror + 1] = factor * (oddIm - evenIm);
      }
    },
    inverse(values, c) {
      z[0] = c[0] + c[n];
      z[1] = c[0] - c[n];
      for (let j = 2, mirror = n - 2; j <= mirror; j += 2, mirror -= 2) {
        const evenRe = c[j] + c[mirror];
        const evenIm = c[j + 1] - c[mirror + 1];
        const re = c[j] - c[mirror];
        const im = c[j + 1] + c[mirror + 1];
        const oddRe = turn[j] * re - turn[j + 1] * im;
        const oddIm = turn[j] * im + turn[j + 1] * re;
        // In reverse order, so that the forward sum runs backwards.
        z[mirror] = evenRe - oddIm;
        z[mirror + 1] = evenIm + oddRe;
        z[j] = evenRe + oddIm;
        z[j + 1] = oddRe - evenIm;
      }
      sum(values, z);
    },
  };
}

/**
 * A transform along x, of `modes` modes, carried to several rows. The values have x fastest and the
 * coefficients y, so that each direction transposes once.
 */
export function planeTransform(along: Transform, modes: number, rows: number): Transform {
  const across = fourierSum(rows);
  const [rowsOf, columnsOf] = [partition(rows), partition(modes)];
  const spectrum = new Float64Array(2 * modes);
  // An odd number of cache lines apart, the columns do not evict each other.
  const pitch = 8 * (Math.ceil(rows / 4) | 1);
  const work = new Float64Array(pitch * modes);
  const columns = columnsOf(work).map((column) => column.subarray(0, 2 * rows));

  return {
    forward(coefficients, values) {
      rowsOf(values).forEach((line, row) => {
        along.forward(spectrum, line);
        scatter(work, 2 * row, pitch, spectrum, 1 / rows);
      });
      columnsOf(coefficients).forEach((column, m) => across(column, columns[m]));
    },
    inverse(values, coefficients) {
      columnsOf(coefficients).forEach((column, m) => across(columns[m], column));
      rowsOf(values).forEach((line, row) => {
        // The forward sum has left the rows in reverse order.
        gather(spectrum, work, 2 * ((rows - row) % rows), pitch);
        along.inverse(line, spectrum);
      });
    },
  };
}

/** Writes the complex numbers of x, times a factor, `pitch` apart from `first` on. */
function scatter(out: Vector, first: number, pitch: number, x: Vector, factor: number): void {
  for (let j = 0, place = first; j < x.length; j += 2, place += pitch) {
    out[place] = factor * x[j];
    out[place + 1] = factor * x[j + 1];
  }
}

function gather(out: Vector, x: Vector, first: number, pitch: number): void {
  for (let j = 0, place = first; j < out.length; j += 2, place += pitch) {
    out[j] = x[place];
    out[j + 1] = x[place + 1];
  }
}
