import type { Ellipsoid } from "@datumgrid/formats";

const flattened = (a: number, inverseFlattening: number): Ellipsoid => ({ a, b: a * (1 - 1 / inverseFlattening) });

export const BESSEL = flattened(6377397.155, 299.1528128);
export const WGS84 = flattened(6378137, 298.257223563);
