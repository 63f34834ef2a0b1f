/** Complex numbers one at a time, for analysis and not for speed. */

export class Complex {
  constructor(readonly re: number, readonly im = 0) {}

  static turn(angle: number): Complex {
    return new Complex(Math.cos(angle), Math.sin(angle));
  }

  get size(): number {
    return Math.hypot(this.re, this.im);
  }

  get angle(): number {
    return Math.atan2(this.im, this.re);
  }

  get conjugate(): Complex {
    return new Complex(this.re, -this.im);
  }

  /** The root whose imaginary part is not negative. */
  get root(): Complex {
    const angle = this.angle < 0 ? this.angle + 2 * Math.PI : this.angle;
    return Complex.turn(angle / 2).times(Math.sqrt(this.size));
  }

  plus(other: Complex | number): Complex {
    const { re, im } = complexOf(other);
    return new Complex(this.re + re, this.im + im);
  }

  minus(other: Complex | number): Complex {
    return this.plus(complexOf(other).times(-1));
  }

  times(other: Complex | number): Complex {
    const { re, im } = complexOf(other);
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re);
  }

  over(other: Complex | number): Complex {
    const { conjugate, size } = complexOf(other);
    return this.times(conjugate).times(1 / size ** 2);
  }
}

function complexOf(value: Complex | number): Complex {
  return typeof value === "number" ? new Complex(value) : value;
}

/** The roots of a monic polynomial of some degree, given its values, by Weierstrass's iteration. */
export function rootsOf(polynomial: (z: Complex) => Complex, degree: number): Complex[] {
  const roots = Array.from({ length: degree }, (_, n) => Complex.turn(0.4 + 2.1 * n).times(1.2));
  for (let sweep = 0, change = 1; sweep < 200 && change > 1e-14; sweep++) {
    change = 0;
    roots.forEach((root, n) => {
      const step = roots.reduce((value, other, m) => {
        return m === n ? value : value.over(root.minus(other));
      }, polynomial(root));
      roots[n] = root.minus(step);
      change = Math.max(change, step.size);
    });
  }
  return roots;
}
