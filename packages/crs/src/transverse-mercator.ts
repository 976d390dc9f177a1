// Krüger's series to the sixth order, with the coefficients in Karney, "Transverse Mercator with an Accuracy of a Few
// Nanometers" and "On Auxiliary Latitudes". Most projected points are in this projection, and proj4's is five times slower.

import { RADIANS_PER_DEGREE } from "./geocentric.js";
import type { PointChange } from "./model.js";
import type { ProjParameters } from "./proj/strings.js";
import * as quick from "./small-angles.js";

/** Row k has the factors of n^(k+1) and up, for the term in sin 2(k+1)x. */
const SERIES = {
  toConformal: [
    [-2, 2 / 3, 4 / 3, -82 / 45, 32 / 45, 4642 / 4725],
    [5 / 3, -16 / 15, -13 / 9, 904 / 315, -1522 / 945],
    [-26 / 15, 34 / 21, 8 / 5, -12686 / 2835],
    [1237 / 630, -12 / 5, -24832 / 14175],
    [-734 / 315, 109598 / 31185],
    [444337 / 155925],
  ],
  fromConformal: [
    [2, -2 / 3, -2, 116 / 45, 26 / 45, -2854 / 675],
    [7 / 3, -8 / 5, -227 / 45, 2704 / 315, 2323 / 945],
    [56 / 15, -136 / 35, -1262 / 105, 73814 / 2835],
    [4279 / 630, -332 / 35, -399572 / 14175],
    [4174 / 315, -144838 / 6237],
    [601676 / 22275],
  ],
  toPlane: [
    [1 / 2, -2 / 3, 5 / 16, 41 / 180, -127 / 288, 7891 / 37800],
    [13 / 48, -3 / 5, 557 / 1440, 281 / 630, -1983433 / 1935360],
    [61 / 240, -103 / 140, 15061 / 26880, 167603 / 181440],
    [49561 / 161280, -179 / 168, 6601661 / 7257600],
    [34729 / 80640, -3418889 / 1995840],
    [212378941 / 319334400],
  ],
  fromPlane: [
    [-1 / 2, 2 / 3, -37 / 96, 1 / 360, 81 / 512, -96199 / 604800],
    [-1 / 48, -1 / 15, 437 / 1440, -46 / 105, 1118711 / 3870720],
    [-17 / 480, 37 / 840, 209 / 4480, -5569 / 90720],
    [-4397 / 161280, 11 / 504, 830251 / 7257600],
    [-4583 / 161280, 108847 / 3991680],
    [-20648693 / 638668800],
  ],
};

/** In radii from the central meridian. The series fail further out, and PROJ stops here too. */
const FURTHEST = 2.623395162778;

/** The sum of terms in sin 2kx, by Clenshaw's recurrence, from the sine and the cosine of x. */
function sumOfSines(terms: Float64Array, sin: number, cos: number): number {
  const twice = 2 * (cos - sin) * (cos + sin);
  let sum = 0;
  let before = 0;
  for (let k = terms.length - 1; k >= 0; k--) {
    const now = twice * sum - before + terms[k];
    before = sum;
    sum = now;
  }
  return 2 * sin * cos * sum;
}

/** Adds the same sum for the complex number north + i·east to the point, which contains east and north. */
function addComplexSines(
  terms: Float64Array,
  sin2: number,
  cos2: number,
  sinh2: number,
  cosh2: number,
  point: Float64Array,
): void {
  const real = 2 * cos2 * cosh2;
  const imaginary = -2 * sin2 * sinh2;
  let re = 0;
  let im = 0;
  let reBefore = 0;
  let imBefore = 0;
  for (let k = terms.length - 1; k >= 0; k--) {
    const reNow = real * re - imaginary * im - reBefore + terms[k];
    const imNow = imaginary * re + real * im - imBefore;
    reBefore = re;
    imBefore = im;
    re = reNow;
    im = imNow;
  }
  point[0] += sin2 * cosh2 * im + cos2 * sinh2 * re;
  point[1] += sin2 * cosh2 * re - cos2 * sinh2 * im;
}

/** Between degrees, and metres from the true origin. `constants` are the first of those that the kernel takes. */
export function transverseMercator(parameters: ProjParameters): {
  project: PointChange;
  unproject: PointChange;
  constants: number[];
} {
  const [a, b, scale, lon0, lat0] = ["a", "b", "k_0", "lon_0", "lat_0"].map((key) => Number(parameters[key]));
  const n = (a - b) / (a + b);
  const [toConformal, fromConformal, toPlane, fromPlane] = Object.values(SERIES).map((rows) =>
    Float64Array.from(rows, (row, k) => n ** (k + 1) * row.reduceRight((sum, factor) => sum * n + factor)),
  );
  const radius = ((scale * a) / (1 + n)) * (1 + n ** 2 / 4 + n ** 4 / 64 + n ** 6 / 256);

  const pair = new Float64Array(2);

  /** In radii, from the equator. */
  function forward(point: Float64Array): boolean {
    const lon = (point[0] - lon0) * RADIANS_PER_DEGREE;
    const lat = point[1] * RADIANS_PER_DEGREE;
    pair[0] = lat;
    quick.sinCos(pair);
    const sinLat = pair[0];
    const cosLat = pair[1];
    // The conformal latitude is less than a fifth of a degree away, so a few terms turn the angle.
    const turn = sumOfSines(toConformal, sinLat, cosLat);
    const sinTurn = turn * (1 - ((turn * turn) / 6) * (1 - (turn * turn) / 20));
    const cosTurn = Math.sqrt(1 - sinTurn * sinTurn);
    const sin = sinLat * cosTurn + cosLat * sinTurn;
    const cos = cosLat * cosTurn - sinLat * sinTurn;
    pair[0] = lon;
    quick.sinCos(pair);
    const along = cos * pair[1];
    const tanh = cos * pair[0];
    const coshSquared = 1 / (sin * sin + along * along);
    point[0] = quick.atanh(tanh);
    // The angle of (along, sin) is near the conformal latitude, so only the difference is sought.
    point[1] = lat + turn + quick.atan2(sin * (cos - along), cos * along + sin * sin);
    addComplexSines(
      toPlane,
      2 * sin * along * coshSquared,
      2 * along * along * coshSquared - 1,
      2 * tanh * coshSquared,
      2 * coshSquared - 1,
      point,
    );
    return Math.abs(point[0]) <= FURTHEST;
  }
  const origin = Float64Array.of(lon0, lat0);
  forward(origin);
  const [, north0] = origin;

  return {
    constants: [...toConformal, ...fromConformal, ...toPlane, ...fromPlane, lon0, radius, north0],
    project(point) {
      if (!forward(point)) return false;
      point[0] *= radius;
      point[1] = (point[1] - north0) * radius;
      return true;
    },
    unproject(point) {
      point[0] /= radius;
      point[1] = point[1] / radius + north0;
      if (!(Math.abs(point[0]) <= FURTHEST)) return false;
      pair[0] = point[1];
      quick.sinCos(pair);
      let sin = pair[0];
      let cos = pair[1];
      let sinh = quick.sinh(point[0]);
      const sinh2 = 2 * sinh * Math.sqrt(1 + sinh * sinh);
      addComplexSines(fromPlane, 2 * sin * cos, (cos - sin) * (cos + sin), sinh2, 1 + 2 * sinh * sinh, point);
      pair[0] = point[1];
      quick.sinCos(pair);
      sin = pair[0];
      cos = pair[1];
      sinh = quick.sinh(point[0]);
      const sech = 1 / Math.sqrt(1 + sinh * sinh);
      const fromAxis = Math.sqrt(sinh * sinh + cos * cos);
      const lon = lon0 + quick.atan2(sinh, cos) / RADIANS_PER_DEGREE;
      // Short of the pole, the conformal latitude is near the northing.
      const conformal =
        Math.abs(point[1]) < Math.PI / 2
          ? point[1] + quick.atan2(sin * (cos - fromAxis), cos * fromAxis + sin * sin)
          : Math.atan2(sin, fromAxis);
      point[0] = Math.abs(lon) > 180 ? lon - 360 * Math.sign(lon) : lon;
      point[1] = (conformal + sumOfSines(fromConformal, sin * sech, fromAxis * sech)) / RADIANS_PER_DEGREE;
      return true;
    },
  };
}
