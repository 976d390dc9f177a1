// Elementary functions by their series, for the small arguments that Transverse Mercator has near its central meridian. There they
// are as exact as the platform's functions. They need only arithmetic, so the kernel in `kernels/assembly/pairs.ts` gives the same bits.

const HALF_PI = Math.PI / 2;
/** What the double above lacks of the true value. */
const HALF_PI_REST = 6.123233995736766e-17;
/** Below this, eight terms of the series for atan and atanh leave less than 1e-18. */
const SMALL = 0.11;

/** Takes an angle in radians in the first of two places, and leaves its sine and its cosine in them. */
export function sinCos(pair: Float64Array): void {
  const angle = pair[0];
  const size = Math.abs(angle);
  if (!(size <= HALF_PI)) {
    pair[0] = Math.sin(angle);
    pair[1] = Math.cos(angle);
    return;
  }
  const isNear = size <= HALF_PI / 2;
  const x = isNear ? size : HALF_PI - size + HALF_PI_REST;
  const q = x * x;
  let odd = 1 / 6227020800 + q * (-1 / 1307674368000 + q * (1 / 355687428096000));
  odd = -1 / 6 + q * (1 / 120 + q * (-1 / 5040 + q * (1 / 362880 + q * (-1 / 39916800 + q * odd))));
  let even = 1 / 479001600 + q * (-1 / 87178291200 + q * (1 / 20922789888000));
  even = -1 / 2 + q * (1 / 24 + q * (-1 / 720 + q * (1 / 40320 + q * (-1 / 3628800 + q * even))));
  const sine = x + x * q * odd;
  const cosine = 1 + q * even;
  const sin = isNear ? sine : cosine;
  pair[0] = angle < 0 ? -sin : sin;
  pair[1] = isNear ? cosine : sine;
}

export function sinh(x: number): number {
  if (!(Math.abs(x) < 2 * SMALL)) return Math.sinh(x);
  const q = x * x;
  return x + x * q * (1 / 6 + q * (1 / 120 + q * (1 / 5040 + q * (1 / 362880 + q * (1 / 39916800)))));
}

/** x + x q/3 + x q²/5 + …, which is atanh with q = x², and atan with q = −x². */
function oddSeries(x: number, q: number): number {
  return x + x * q * (1 / 3 + q * (1 / 5 + q * (1 / 7 + q * (1 / 9 + q * (1 / 11 + q * (1 / 13 + q * (1 / 15)))))));
}

export const atanh = (x: number) => (Math.abs(x) < SMALL ? oddSeries(x, x * x) : Math.atanh(x));

export function atan2(y: number, x: number): number {
  if (!(Math.abs(y) < SMALL * x)) return Math.atan2(y, x);
  const ratio = y / x;
  return oddSeries(ratio, -ratio * ratio);
}
