// The RD projection: Bessel 1841 onto Gauss's conformal sphere, then stereographic about Amersfoort. It is written out
// here because generating a grid runs it millions of times.

import { BESSEL, type ProjParameters, RADIANS_PER_DEGREE } from "@datumgrid/crs";

/** Huisman, "NTv2 en VDatum correctiegrids voor de transformatie tussen ETRS89 en RD/NAP" (2013), appendix. */
const LAT0 = 52.15616055555555;
const LON0 = 5.38763888888889;
const SCALE = 0.9999079;
const X0 = 155000;
const Y0 = 463000;

export const RD_PROJECTION: ProjParameters = {
  proj: "sterea",
  lat_0: LAT0,
  lon_0: LON0,
  k: SCALE,
  x_0: X0,
  y_0: Y0,
  ellps: "bessel",
};

const E2 = 1 - (BESSEL.b / BESSEL.a) ** 2;
const E = Math.sqrt(E2);
const SIN_LAT0 = Math.sin(LAT0 * RADIANS_PER_DEGREE);
/** The sphere's diameter at the map's scale, and the ratio of its longitudes to the ellipsoid's. */
const DIAMETER = (2 * SCALE * BESSEL.b) / (1 - E2 * SIN_LAT0 ** 2);
const N = Math.sqrt(1 + (E2 * (1 - SIN_LAT0 ** 2) ** 2) / (1 - E2));
const SIN0 = SIN_LAT0 / N;
const COS0 = Math.sqrt(1 - SIN0 ** 2);

const atanh = (value: number) => 0.5 * Math.log((1 + value) / (1 - value));
const isometric = (sinLat: number) => atanh(sinLat) - E * atanh(E * sinLat);
const M = atanh(SIN0) - N * isometric(SIN_LAT0);

/** From conformal to geodetic latitude, as a series in sin 2χ, sin 4χ and so on; good to 0.01 mm. */
const SERIES = [
  E2 / 2 + (5 * E2 ** 2) / 24 + E2 ** 3 / 12 + (13 * E2 ** 4) / 360,
  (7 * E2 ** 2) / 48 + (29 * E2 ** 3) / 240 + (811 * E2 ** 4) / 11520,
  (7 * E2 ** 3) / 120 + (81 * E2 ** 4) / 1120,
  (4279 * E2 ** 4) / 161280,
];

/** Bessel longitude and latitude in degrees to x and y in metres, in place. */
export function project(point: Float64Array): void {
  const grown = Math.exp(N * isometric(Math.sin(point[1] * RADIANS_PER_DEGREE)) + M);
  const cos = (2 * grown) / (grown * grown + 1);
  const sin = (grown * grown - 1) / (grown * grown + 1);
  const east = point[0] - LON0;
  const lon = N * (east - 360 * Math.round(east / 360)) * RADIANS_PER_DEGREE;
  const along = cos * Math.cos(lon);
  const scale = DIAMETER / (1 + SIN0 * sin + COS0 * along);
  point[0] = X0 + scale * cos * Math.sin(lon);
  point[1] = Y0 + scale * (COS0 * sin - SIN0 * along);
}

export function unproject(point: Float64Array): void {
  const u = (point[0] - X0) / DIAMETER;
  const v = (point[1] - Y0) / DIAMETER;
  const square = u * u + v * v;
  const sin = (SIN0 * (1 - square) + 2 * v * COS0) / (1 + square);
  const grown = Math.exp((atanh(sin) - M) / N);
  const sinChi = (grown * grown - 1) / (grown * grown + 1);
  const cosChi = (2 * grown) / (grown * grown + 1);

  // Clenshaw's summation.
  const twiceCos = 2 * (1 - 2 * sinChi * sinChi);
  const third = SERIES[2] + twiceCos * SERIES[3];
  const second = SERIES[1] + twiceCos * third - SERIES[3];
  const first = SERIES[0] + twiceCos * second - third;
  point[0] = LON0 + Math.atan2(2 * u, COS0 * (1 - square) - 2 * v * SIN0) / N / RADIANS_PER_DEGREE;
  point[1] = (Math.atan(sinChi / cosChi) + 2 * sinChi * cosChi * first) / RADIANS_PER_DEGREE;
}
