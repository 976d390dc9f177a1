// Schreutelkamp and Strang van Hees, "Benaderingsformules voor de transformatie tussen RD- en WGS84-kaartcoördinaten"
// (2001). Good to about 25 cm, and only inside the area that they were fitted to.
import type { Axes, PointChange } from "@datumgrid/crs";
import type { Transformer } from "@datumgrid/interp";
import { transformerOf } from "../system.js";

/** In RD metres. */
const DOMAIN = { west: 5000, east: 280000, south: 300000, north: 625000 };
/** So that a point on the edge, which the two directions put millimetres apart, can come back. */
const SPARE = 0.05;
const [X0, Y0] = [155000, 463000];
/** Table 3. */
const [LAT0, LON0] = [52.1551744, 5.38720621];
const PER_100_KM = 1e-5;

/** Runs of p, q and the coefficient of uᵖ · v^q. */
type Terms = readonly number[];

// biome-ignore-start format: tables
/** Table 4, in arc-seconds, with u and v in 100 km east and north. */
const K: Terms = [
  0, 1, 3235.65389, 2, 0, -32.58297, 0, 2, -0.2475, 2, 1, -0.84978, 0, 3, -0.0655, 2, 2, -0.01709, 1, 0, -0.00738, 4, 0,
  0.0053, 2, 3, -0.00039, 4, 1, 0.00033, 1, 1, -0.00012,
];
const L: Terms = [
  1, 0, 5260.52916, 1, 1, 105.94684, 1, 2, 2.45656, 3, 0, -0.81885, 1, 3, 0.05594, 3, 1, -0.05607, 0, 1, 0.01199, 3, 2,
  -0.00256, 1, 4, 0.00128, 0, 2, 0.00022, 2, 0, -0.00022, 5, 0, 0.00026,
];
/** Table 5, in metres, with u and v in 10,000″ of latitude and longitude. */
const R: Terms = [
  0, 1, 190094.945, 1, 1, -11832.228, 2, 1, -114.221, 0, 3, -32.391, 1, 0, -0.705, 3, 1, -2.34, 1, 3, -0.608, 0, 2,
  -0.008, 2, 3, 0.148,
];
const S: Terms = [
  1, 0, 309056.544, 0, 2, 3638.893, 2, 0, 73.077, 1, 2, -157.984, 3, 0, 59.788, 0, 1, 0.433, 2, 2, -6.439, 1, 1, -0.032,
  0, 4, 0.092, 1, 4, -0.054,
];

/** Tables 1 and 2: the real and imaginary coefficient of each power, in metres. */
const UTM = {
  31: {
    from: [663304.11, 5780984.54, 99947.539, 3290.106, 20.008, 1.31, 2.041, 0.203, 0.001, 0],
    to: [X0, Y0, 99944.187, -3289.996, -20.039, 0.668, -2.042, 0.066, 0.001, 0],
  },
  32: {
    from: [252878.65, 5784453.44, 99919.783, -4982.166, -30.208, 3.016, 2.035, -0.309, -0.002, 0.001],
    to: [X0, Y0, 99832.079, 4977.793, 30.28, 1.514, -2.034, -0.099, -0.001, 0],
  },
};
// biome-ignore-end format: tables

function sum(terms: Terms, u: number, v: number): number {
  let total = 0;
  for (let i = 0; i < terms.length; i += 3) total += terms[i + 2] * u ** terms[i] * v ** terms[i + 1];
  return total;
}

/** A polynomial of x + iy about an origin, by Horner's rule. */
function conformal(coefficients: readonly number[], [x0, y0]: readonly number[], point: Float64Array): void {
  const u = (point[0] - x0) * PER_100_KM;
  const v = (point[1] - y0) * PER_100_KM;
  point[0] = 0;
  point[1] = 0;
  for (let i = coefficients.length - 2; i >= 0; i -= 2) {
    const real = point[0] * u - point[1] * v + coefficients[i];
    point[1] = point[0] * v + point[1] * u + coefficients[i + 1];
    point[0] = real;
  }
}

const inDomain = (point: Float64Array) =>
  point[0] >= DOMAIN.west - SPARE &&
  point[0] <= DOMAIN.east + SPARE &&
  point[1] >= DOMAIN.south - SPARE &&
  point[1] <= DOMAIN.north + SPARE;

/** `near` keeps out points so far away that a polynomial could fold them back into the domain. */
function withinDomain(
  targetAxes: Axes,
  fromRd: (point: Float64Array) => void,
  toRd: (point: Float64Array) => void,
  near: PointChange,
): Transformer {
  const forward: PointChange = (point) => {
    if (!inDomain(point)) return false;
    fromRd(point);
    return true;
  };
  const inverse: PointChange = (point) => {
    if (!near(point)) return false;
    toRd(point);
    return inDomain(point);
  };
  return transformerOf({ sourceAxes: "projected", targetAxes, heights: "unused" }, forward, inverse);
}

export function createGeographicApproximation(): Transformer {
  const fromRd = (point: Float64Array) => {
    const [u, v] = [(point[0] - X0) * PER_100_KM, (point[1] - Y0) * PER_100_KM];
    point[0] = LON0 + sum(L, u, v) / 3600;
    point[1] = LAT0 + sum(K, u, v) / 3600;
  };
  const toRd = (point: Float64Array) => {
    const [u, v] = [0.36 * (point[1] - LAT0), 0.36 * (point[0] - LON0)];
    point[0] = X0 + sum(R, u, v);
    point[1] = Y0 + sum(S, u, v);
  };
  return withinDomain(
    "geographic",
    fromRd,
    toRd,
    (point) => Math.abs(point[0] - LON0) < 5 && Math.abs(point[1] - LAT0) < 5,
  );
}

export function createUtmApproximation(zone: keyof typeof UTM): Transformer {
  const { from, to } = UTM[zone];
  const amersfoort = [X0, Y0];
  const near: PointChange = (point) => Math.abs(point[0] - from[0]) < 5e5 && Math.abs(point[1] - from[1]) < 5e5;
  return withinDomain(
    "projected",
    (point) => conformal(from, amersfoort, point),
    (point) => conformal(to, from, point),
    near,
  );
}
