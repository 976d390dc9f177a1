// Projections as WKT and GeoTIFF name them: a method, and parameters that mean what that method says.

import { quote } from "@datumgrid/messages";
import { nameKey } from "../epsg.js";
import type { Ellipsoid } from "../model.js";
import { projectedCoordinates } from "../proj/definition.js";
import type { ProjParameters } from "../proj/strings.js";
import { sameCoordinates, Unusable } from "../systems/model.js";

/** Under PROJ's keys, in degrees and metres. `natural` is the latitude of a natural origin, where a false one may have one too. */
export type MethodParameters = Record<string, number>;

type Adapt = (given: MethodParameters) => ProjParameters;

const plain =
  (proj: string, more: ProjParameters = {}): Adapt =>
  ({ natural, ...given }) => ({ proj, lat_0: natural, ...given, ...more });

const withTrueScale =
  (proj: string): Adapt =>
  ({ lat_1, ...given }) => ({ ...plain(proj)(given), lat_ts: lat_1 });

const transverse =
  (south: boolean): Adapt =>
  ({ k_0 = 1, ...given }) => {
    // Esri turns the axes round with a negative scale.
    const turned = south || k_0 < 0;
    if (turned && (given.x_0 || given.y_0))
      throw new Unusable("has a false origin on axes that point west and south, which programs read differently");
    return plain("tmerc", { k_0: Math.abs(k_0), axis: turned ? "wsu" : undefined })(given);
  };

const conic: Adapt = (given) => ({ lat_1: given.natural ?? given.lat_0, ...plain("lcc")(given) });

const polar: Adapt = ({ natural, lat_0 = natural, lat_1 = lat_0, ...given }) => ({
  proj: "stere",
  ...given,
  lat_0: lat_1 < 0 ? -90 : 90,
  lat_ts: lat_1,
});

const hotine =
  (fromNatural: boolean): Adapt =>
  ({ natural, lat_0 = natural, lon_0, alpha, rotation, gamma = rotation ?? alpha, ...given }) =>
    !fromNatural && Math.abs(alpha - 90) + Math.abs(gamma - 90) < 1e-9
      ? { proj: "somerc", lat_0, lon_0, ...given }
      : { proj: "omerc", lat_0, lonc: lon_0, alpha, gamma, ...given, no_uoff: fromNatural || undefined };

const krovak =
  (proj: string, north: boolean): Adapt =>
  ({ parallel = 78.5, mirror = 1, upright = 1, rotation = 0, ...given }) => {
    // Esri's way to say east and north.
    const turned = mirror === -1 && rotation === 90;
    if (Math.abs(parallel - 78.5) > 1e-9 || upright !== 1 || !(turned || (mirror === 1 && rotation === 0)))
      throw new Unusable("has other constants than Krovak's");
    return plain(proj, { axis: north || turned ? undefined : "swu" })(given);
  };

const laborde: Adapt = ({ alpha, ...given }) => ({ ...plain("labrd")(given), azi: alpha });

/** EPSG's name first, then GDAL's and Esri's. The number is GeoTIFF's. */
const METHODS: readonly [names: string[], adapt: Adapt, geoTiff?: number][] = [
  [["Transverse Mercator", "Gauss_Kruger", "Transverse_Mercator_Complex"], transverse(false), 1],
  [["Transverse Mercator (South Orientated)"], transverse(true), 27],
  [["Lambert Conic Conformal (2SP)", "Lambert_Conformal_Conic_2SP", "Lambert_Conformal_Conic"], conic, 8],
  [["Lambert Conic Conformal (1SP)", "Lambert_Conformal_Conic_1SP"], conic, 9],
  [["Lambert Conic Conformal (1SP variant B)", "Lambert Conic Conformal (2SP Michigan)"], conic],
  [["Albers Equal Area", "Albers_Conic_Equal_Area", "Albers"], plain("aea"), 11],
  [["Equidistant Conic"], plain("eqdc"), 13],
  [["Mercator (variant A)", "Mercator_1SP", "Mercator"], withTrueScale("merc"), 7],
  [["Mercator (variant B)", "Mercator_2SP"], withTrueScale("merc"), 7],
  [["Popular Visualisation Pseudo Mercator", "Mercator_Auxiliary_Sphere"], withTrueScale("webmerc")],
  [["Lambert Cylindrical Equal Area", "Cylindrical_Equal_Area"], withTrueScale("cea"), 28],
  [["Polar Stereographic (variant A)", "Polar_Stereographic"], polar, 15],
  [["Polar Stereographic (variant B)", "Stereographic_North_Pole", "Stereographic_South_Pole"], polar, 15],
  [["Stereographic"], plain("stere"), 14],
  [["Oblique Stereographic", "Double_Stereographic"], plain("sterea"), 16],
  [
    [
      "Hotine Oblique Mercator (variant A)",
      "Hotine_Oblique_Mercator",
      "Hotine_Oblique_Mercator_Azimuth_Natural_Origin",
      "Rectified_Skew_Orthomorphic_Natural_Origin",
    ],
    hotine(true),
    3,
  ],
  [
    [
      "Hotine Oblique Mercator (variant B)",
      "Hotine_Oblique_Mercator_Azimuth_Center",
      "Rectified_Skew_Orthomorphic_Center",
    ],
    hotine(false),
    9815,
  ],
  [["Lambert Azimuthal Equal Area"], plain("laea"), 10],
  [["Azimuthal Equidistant", "Modified Azimuthal Equidistant"], plain("aeqd"), 12],
  [["Cassini-Soldner", "Cassini"], plain("cass"), 18],
  [["Hyperbolic Cassini-Soldner"], plain("cass", { hyperbolic: true })],
  [["American Polyconic", "Polyconic"], plain("poly"), 22],
  [["New Zealand Map Grid"], plain("nzmg"), 26],
  [["Krovak"], krovak("krovak", false)],
  [["Krovak (North Orientated)"], krovak("krovak", true)],
  [["Krovak Modified"], krovak("mod_krovak", false)],
  [["Krovak Modified (North Orientated)"], krovak("mod_krovak", true)],
  [["Laborde Oblique Mercator"], laborde],
  [["Colombia Urban", "IGAC_Plano_Cartesiano"], plain("col_urban")],
  [["Local Orthographic", "Orthographic"], plain("ortho")],
  [["Equal Earth"], plain("eqearth")],
  [["Sinusoidal"], plain("sinu"), 24],
  [["Mollweide"], plain("moll")],
];

/** PROJ's parameters for a method, given by any of its names or by GeoTIFF's number. */
export function parametersOfMethod(method: string | number, given: MethodParameters): ProjParameters {
  const found = METHODS.find(
    ([names, , geoTiff]) => geoTiff === method || names.some((name) => nameKey(name) === nameKey(String(method))),
  );
  if (found) return found[1](given);
  throw new Unusable(`uses the projection ${quote(String(method))}, which is not supported`);
}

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
        return { name, geoTiff: METHODS.find(([names]) => names[0] === name)?.[2], parameters };
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
    }
  }
  return undefined;
}
