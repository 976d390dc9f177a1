// The names of OGC's "Gridded Geodetic data eXchange Format" (22-051r7) beside ours.

import type { InterpolationMethod } from "../../../model.js";
import { isMainRole } from "../../../roles.js";

/** Each parameter's role, and −1 if it points the other way. */
const PARAMETERS: Record<string, [role: string, sign?: number]> = {
  latitudeOffset: ["latitude_offset"],
  longitudeOffset: ["longitude_offset"],
  ellipsoidalHeightOffset: ["ellipsoidal_height_offset"],
  eastingOffset: ["easting_offset"],
  northingOffset: ["northing_offset"],
  heightOffset: ["vertical_offset"],
  geoidHeight: ["geoid_undulation"],
  hydroidHeight: ["hydroid_height"],
  geocentricXOffset: ["x_translation"],
  geocentricYOffset: ["y_translation"],
  geocentricZOffset: ["z_translation"],
  velocityEast: ["east_velocity"],
  velocityNorth: ["north_velocity"],
  velocityUp: ["up_velocity"],
  displacementEast: ["displacement_east"],
  displacementNorth: ["displacement_north"],
  displacementUp: ["displacement_up"],
  deviationEast: ["deflection_east"],
  deviationNorth: ["deflection_north"],
  westingOffset: ["easting_offset", -1],
  southingOffset: ["northing_offset", -1],
  depthOffset: ["vertical_offset", -1],
};

/** A parameter that is not known keeps its name, in our spelling, and is never applied. */
export function roleOfParameter(name: string): { role: string; sign: number } {
  const quantity = name.replace(/Uncertainty$/, "");
  const own = quantity.replace(/(?<=[a-z])[A-Z]/g, "_$&").toLowerCase();
  const [role, sign = 1] = Object.hasOwn(PARAMETERS, quantity)
    ? PARAMETERS[quantity]
    : [isMainRole(own) ? `other_${own}_values` : own];
  return quantity === name ? { role, sign } : { role: `${role}_accuracy`, sign: 1 };
}

export function parameterOfRole(role: string): string | undefined {
  const quantity = role.replace(/_accuracy$/, "");
  const name = Object.keys(PARAMETERS).find((each) => PARAMETERS[each][0] === quantity);
  return name && (quantity === role ? name : `${name}Uncertainty`);
}

const SECONDS_IN_A_YEAR = 31_556_925.445;

/** Our name, GGXF's, and its size in SI. */
export const GGXF_UNITS: readonly [unit: string, name: string, ratio: number][] = [
  ["metre", "metre", 1],
  ["centimetre", "centimetre", 0.01],
  ["millimetre", "millimetre", 0.001],
  ["foot", "foot", 0.3048],
  ["degree", "degree", Math.PI / 180],
  ["arc-second", "arc-second", Math.PI / 648_000],
  ["metres per year", "m/yr", 1 / SECONDS_IN_A_YEAR],
  ["millimetres per year", "mm/yr", 0.001 / SECONDS_IN_A_YEAR],
];

/** Our keys for what a header says in words. */
export const GGXF_METADATA: Record<string, string> = {
  title: "title",
  description: "abstract",
  version: "version",
  copyright: "license",
  publisher: "partyName",
  published: "publicationDate",
  accuracy: "operationAccuracy",
  tidal_surface: "tidalSurface",
};

/** The names that netCDF's conventions put in place of GGXF's. */
export const NETCDF_NAMES: Record<string, string> = {
  ggxfVersion: "Conventions",
  abstract: "summary",
  filename: "source_file",
  version: "product_version",
  partyName: "institution",
  publicationDate: "date_issued",
  onlineResourceLinkage: "publisher_url",
  "contentApplicabilityExtent.extentDescription": "extent_description",
  "contentApplicabilityExtent.boundingPolygon": "geospatial_bounds",
  "contentApplicabilityExtent.boundingBox.southBoundLatitude": "geospatial_lat_min",
  "contentApplicabilityExtent.boundingBox.westBoundLongitude": "geospatial_lon_min",
  "contentApplicabilityExtent.boundingBox.northBoundLatitude": "geospatial_lat_max",
  "contentApplicabilityExtent.boundingBox.eastBoundLongitude": "geospatial_lon_max",
};

export const GGXF_METHODS: Record<string, InterpolationMethod> = {
  bilinear: "bilinear",
  biquadratic: "biquadratic",
  bicubic: "overhauser",
};

/** The values that a hydroid model's `tidalSurface` may have. */
export const TIDAL_SURFACES = "CD HAT HW HHWLT ISLW LAT LW LLWLT MHHW MHW MHWST MLLW MLW MLWST MLLWST MSL".split(" ");
