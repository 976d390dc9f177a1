// Geodetic and geocentric coordinates. Each function changes a point of three numbers in place.
import type { Axes, Ellipsoid } from "./model.js";

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Longitude and latitude in degrees and height in metres, to X, Y, Z in metres. */
export function toGeocentric({ a, b }: Ellipsoid, point: Float64Array): void {
  const lon = point[0] * RADIANS_PER_DEGREE;
  const lat = point[1] * RADIANS_PER_DEGREE;
  const ratio = (b * b) / (a * a);
  const sin = Math.sin(lat);
  const normal = a / Math.sqrt(1 - (1 - ratio) * sin * sin);
  const fromAxis = (normal + point[2]) * Math.cos(lat);
  point[0] = fromAxis * Math.cos(lon);
  point[1] = fromAxis * Math.sin(lon);
  point[2] = (normal * ratio + point[2]) * sin;
}

/** The reverse, by Bowring's formula, which is good to a micrometre within 10 km of the surface. */
export function toGeodetic({ a, b }: Ellipsoid, point: Float64Array): void {
  const z = point[2];
  const fromAxis = Math.sqrt(point[0] * point[0] + point[1] * point[1]);
  const focus = a * a - b * b;
  const scale = 1 / Math.sqrt(z * a * z * a + fromAxis * b * fromAxis * b);
  const sinReduced = z * a * scale;
  const cosReduced = fromAxis * b * scale;
  const north = z + (focus / b) * sinReduced * sinReduced * sinReduced;
  const out = fromAxis - (focus / a) * cosReduced * cosReduced * cosReduced;
  const length = Math.sqrt(north * north + out * out);
  const sin = north / length;
  point[0] = Math.atan2(point[1], point[0]) / RADIANS_PER_DEGREE;
  point[1] = Math.atan2(north, out) / RADIANS_PER_DEGREE;
  point[2] = (fromAxis * out) / length + z * sin - Math.sqrt(a * a - focus * sin * sin);
}

/** Metres in a degree of longitude and of latitude, on GRS 80. For sizing errors, on any ellipsoid. */
export function metresPerDegree(latitude: number): [east: number, north: number] {
  const [a, e2] = [6378137, 0.0066943800229];
  const sin = Math.sin(latitude * RADIANS_PER_DEGREE);
  const w2 = 1 - e2 * sin * sin;
  const normal = (a / Math.sqrt(w2)) * RADIANS_PER_DEGREE;
  return [normal * Math.cos(latitude * RADIANS_PER_DEGREE), (normal * (1 - e2)) / w2];
}

/** Metres on the ground between the nearby points at `index` in two lists. */
export function separation(axes: Axes, a: Float64Array, b: Float64Array, index: number): number {
  const east = b[index] - a[index];
  const north = b[index + 1] - a[index + 1];
  if (axes === "projected") return Math.sqrt(east * east + north * north);
  const [perX, perY] = metresPerDegree(a[index + 1]);
  return Math.sqrt(((east - 360 * Math.round(east / 360)) * perX) ** 2 + (north * perY) ** 2);
}
