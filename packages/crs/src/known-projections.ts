import type { Crs } from "./model.js";

/** The first and last EPSG code of a series of UTM zones, what to subtract to get the zone, and the rest of the definition. */
const UTM_SERIES = [
  [32601, 32660, 32600, "+ellps=WGS84"],
  [32701, 32760, 32700, "+south +ellps=WGS84"],
  [25828, 25838, 25800, "+ellps=GRS80"],
  [23028, 23038, 23000, "+ellps=intl"],
  [26901, 26923, 26900, "+ellps=GRS80"],
] as const;

const BY_CODE = new Map([
  [
    28992,
    "+proj=sterea +lat_0=52.1561605555556 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 +ellps=bessel",
  ],
  [5514, "+proj=krovak +lat_0=49.5 +lon_0=24.8333333333333 +alpha=30.2881397527778 +k=0.9999 +ellps=bessel"],
]);

/** A definition of a projected system for `loadProjection`, for those in which grids are published. */
export function knownProjection({ epsg = 0, wkt }: Crs = {}): string | undefined {
  const series = UTM_SERIES.find(([first, last]) => first <= epsg && epsg <= last);
  return series ? `+proj=utm +zone=${epsg - series[2]} ${series[3]}` : (BY_CODE.get(epsg) ?? wkt);
}
