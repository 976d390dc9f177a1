// Projections as WKT and GeoTIFF name them: a method, and parameters that mean what that method says.

import { quote } from "@datumgrid/messages";
import { Unusable } from "../definitions/model.js";
import { nameKey } from "../epsg.js";
import type { ProjParameters } from "../proj/strings.js";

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
      throw new Unusable("has constants that differ from those of the Krovak projection");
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

/** GeoTIFF's number for a method, given by EPSG's name. */
export const geoTiffMethod = (name: string) => METHODS.find(([names]) => names[0] === name)?.[2];
