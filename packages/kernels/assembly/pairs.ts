// Arithmetic on two doubles at once. A result that the series do not give exactly is NaN.
// Each function takes the same steps as its twin in `crs/src/small-angles.ts`, so that the results are the same to the bit.

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

export function twice(a: v128): v128 {
  return mul(both(2), a);
}

/** One step of Horner's rule. */
function term(factor: f64, q: v128, rest: v128): v128 {
  return add(both(factor), mul(q, rest));
}

export function onlyIf(condition: v128, value: v128): v128 {
  return v128.bitselect(value, both(NaN), condition);
}

export function isBelow(value: v128, limit: v128): v128 {
  return f64x2.lt(f64x2.abs(value), limit);
}

export const HALF_PI = Math.PI / 2;
const HALF_PI_REST = 6.123233995736766e-17;
const SMALL = 0.11;

/** Takes an array of angles, and fills two others. */
export function sinCos(angles: usize, sines: usize, cosines: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const angle = v128.load(angles + at);
    const size = onlyIf(f64x2.le(f64x2.abs(angle), both(HALF_PI)), f64x2.abs(angle));
    const isNear = f64x2.le(size, both(HALF_PI / 2));
    const x = v128.bitselect(size, add(sub(both(HALF_PI), size), both(HALF_PI_REST)), isNear);
    const q = mul(x, x);
    let odd = term(1.0 / 6227020800, q, term(-1.0 / 1307674368000, q, both(1.0 / 355687428096000)));
    odd = term(
      -1.0 / 6,
      q,
      term(1.0 / 120, q, term(-1.0 / 5040, q, term(1.0 / 362880, q, term(-1.0 / 39916800, q, odd)))),
    );
    let even = term(1.0 / 479001600, q, term(-1.0 / 87178291200, q, both(1.0 / 20922789888000)));
    even = term(
      -1.0 / 2,
      q,
      term(1.0 / 24, q, term(-1.0 / 720, q, term(1.0 / 40320, q, term(-1.0 / 3628800, q, even)))),
    );
    const sine = add(x, mul(mul(x, q), odd));
    const cosine = term(1, q, even);
    const sin = v128.bitselect(sine, cosine, isNear);
    v128.store(sines + at, v128.bitselect(f64x2.neg(sin), sin, f64x2.lt(angle, both(0))));
    v128.store(cosines + at, v128.bitselect(cosine, sine, isNear));
  }
}

export function sinh(x: v128): v128 {
  const q = mul(x, x);
  const tail = term(1.0 / 6, q, term(1.0 / 120, q, term(1.0 / 5040, q, term(1.0 / 362880, q, both(1.0 / 39916800)))));
  return onlyIf(isBelow(x, both(2 * SMALL)), add(x, mul(mul(x, q), tail)));
}

function oddSeries(x: v128, q: v128): v128 {
  const tail = term(1.0 / 9, q, term(1.0 / 11, q, term(1.0 / 13, q, both(1.0 / 15))));
  return add(x, mul(mul(x, q), term(1.0 / 3, q, term(1.0 / 5, q, term(1.0 / 7, q, tail)))));
}

export function atanh(x: v128): v128 {
  return onlyIf(isBelow(x, both(SMALL)), oddSeries(x, mul(x, x)));
}

export function atan2(y: v128, x: v128): v128 {
  const ratio = div(y, x);
  return onlyIf(isBelow(y, mul(both(SMALL), x)), oddSeries(ratio, mul(f64x2.neg(ratio), ratio)));
}
