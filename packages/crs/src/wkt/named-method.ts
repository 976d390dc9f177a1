// The method and the parameters of a projection, under the names that WKT gives them.

import { sameCoordinates, Unusable } from "../definitions/model.js";
import type { Ellipsoid } from "../model.js";
import { projectedCoordinates } from "../proj/definition.js";
import type { ProjParameters } from "../proj/strings.js";
import { geoTiffMethod, parametersOfMethod } from "./methods.js";

/** A projection as one of the methods above. Each parameter has PROJ's key and EPSG's name. */
export interface NamedMethod {
  name: string;
  geoTiff?: number;
  parameters: [key: string, name: string, value: number][];
}

const FALSE = { x_0: "False easting", y_0: "False northing" };
const NATURAL = { lat_0: "Latitude of natural origin", lon_0: "Longitude of natural origin", ...FALSE };
const SCALED = { ...NATURAL, k_0: "Scale factor at natural origin" };
const PARALLELS = { lat_1: "Latitude of 1st standard parallel", lat_2: "Latitude of 2nd standard parallel" };
const CONIC = {
  lat_0: "Latitude of false origin",
  lon_0: "Longitude of false origin",
  ...PARALLELS,
  x_0: "Easting at false origin",
  y_0: "Northing at false origin",
};
const TRUE_SCALE = { lat_1: PARALLELS.lat_1, lon_0: NATURAL.lon_0, ...FALSE };
const OBLIQUE = {
  lat_0: "Latitude of projection centre",
  lon_0: "Longitude of projection centre",
  alpha: "Azimuth of initial line",
  gamma: "Angle from Rectified to Skew Grid",
  k_0: "Scale factor on initial line",
};

/** The methods that are written, each with the names of its parameters. */
const WRITTEN: readonly [name: string, parameters: Record<string, string>][] = [
  ["Transverse Mercator", SCALED],
  ["Transverse Mercator (South Orientated)", SCALED],
  ["Lambert Conic Conformal (1SP)", SCALED],
  ["Lambert Conic Conformal (2SP)", CONIC],
  ["Albers Equal Area", CONIC],
  ["Mercator (variant A)", SCALED],
  ["Mercator (variant B)", TRUE_SCALE],
  ["Lambert Cylindrical Equal Area", TRUE_SCALE],
  ["Polar Stereographic (variant A)", SCALED],
  [
    "Polar Stereographic (variant B)",
    { lat_1: "Latitude of standard parallel", lon_0: "Longitude of origin", ...FALSE },
  ],
  ["Stereographic", SCALED],
  ["Oblique Stereographic", SCALED],
  ["Hotine Oblique Mercator (variant A)", { ...OBLIQUE, ...FALSE }],
  [
    "Hotine Oblique Mercator (variant B)",
    { ...OBLIQUE, x_0: "Easting at projection centre", y_0: "Northing at projection centre" },
  ],
  ...[
    "Lambert Azimuthal Equal Area",
    "Azimuthal Equidistant",
    "Cassini-Soldner",
    "American Polyconic",
    "New Zealand Map Grid",
  ].map((name): [string, Record<string, string>] => [name, NATURAL]),
];

/** The method that reads back as this very projection on this ellipsoid; undefined if there is none. */
export function methodOfProjection(projection: ProjParameters, ellipsoid: Ellipsoid): NamedMethod | undefined {
  const values: ProjParameters = {
    lat_0: 0,
    alpha: 90,
    gamma: 90,
    lat_1: projection.lat_ts,
    ...projection,
    lon_0: projection.lonc ?? projection.lon_0,
  };
  for (const [name, named] of WRITTEN) {
    const parameters = Object.entries(named).map(([key, title]): NamedMethod["parameters"][number] => [
      key,
      title,
      Number(values[key]),
    ]);
    try {
      const back = parametersOfMethod(name, Object.fromEntries(parameters.map(([key, , value]) => [key, value])));
      if (sameCoordinates(projectedCoordinates(back, ellipsoid, 0, 1), { projection, unit: 1 }))
        return { name, geoTiff: geoTiffMethod(name), parameters };
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
    }
  }
  return undefined;
}
