// A CRS from a PROJ string.

import { type CoordinateSystem, type CrsDefinition, type Datum, Unusable } from "../definitions/model.js";
import { epsgCrs } from "../epsg.js";
import type { Ellipsoid } from "../model.js";
import { WGS84 } from "../named-ellipsoids.js";
import { normaliseProjection } from "./methods.js";
import { isLonLat } from "./steps.js";
import type { ProjParameters } from "./strings.js";
import { readEllipsoid, readMeridian, readNumber, readUnit, SHAPE_KEYS } from "./values.js";

/** What a grid replaces, or what means nothing inside a pipeline. */
const DATUM_KEYS = /^(?:towgs84|nadgrids|geoidgrids|geoid_crs|vunits|vto_meter|datum|type|no_defs|wktext|title)$/;

/** The datums that PROJ knows by name, with their ellipsoids and their EPSG CRSs. */
const DATUMS = new Map<string, [ellps: string, epsg: number]>([
  ["wgs84", ["WGS84", 4326]],
  ["ggrs87", ["GRS80", 4121]],
  ["nad83", ["GRS80", 4269]],
  ["nad27", ["clrk66", 4267]],
  ["potsdam", ["bessel", 4314]],
  ["carthage", ["clrk80ign", 4223]],
  ["hermannskogel", ["bessel", 4312]],
  ["ire65", ["mod_airy", 4299]],
  ["nzgd49", ["intl", 4272]],
  ["osgb36", ["airy", 4277]],
]);

const namedDatum = ({ datum }: ProjParameters) => DATUMS.get(String(datum).toLowerCase());

/** The parameters as they are, but with the datum's ellipsoid in its place. Undefined if they are not a projection. */
export function withoutDatum(given: ProjParameters | undefined): ProjParameters | undefined {
  if (!given || (given.proj ?? "pipeline") === "pipeline") return undefined;
  const kept = Object.entries(given).filter(([key]) => !DATUM_KEYS.test(key));
  const [ellps] = namedDatum(given) ?? [];
  if ((given.datum && !ellps) || kept.some(([, value]) => !/^[\w.,+'"°/-]+$/.test(String(value)))) return undefined;
  // As a CRS, PROJ treats the parameters that such a cone omits as 0. In a pipeline it would take +lat_1, and so must be told.
  if (given.proj === "lcc" && (given.lat_0 ?? given.lat_2) === undefined) kept.push(["lat_0", "0"], ["lat_2", "0"]);
  return { ...Object.fromEntries(kept), ...(!(given.ellps ?? given.a ?? given.R) && ellps && { ellps }) };
}

/** The sphere of the same area, by the series that PROJ uses. */
function authalicSphere({ a, b }: Ellipsoid): Ellipsoid {
  const e2 = 1 - (b / a) ** 2;
  const radius = a * (1 - e2 * (1 / 6 + e2 * (17 / 360 + (e2 * 67) / 3024)));
  return { a: radius, b: radius };
}

/** `words` have no datum, ellipsoid, meridian or unit. */
export function projectedCoordinates(
  { R_A, ...words }: ProjParameters,
  ellipsoid: Ellipsoid,
  meridian: number,
  unit: number,
): CoordinateSystem {
  const shape =
    words.proj === "webmerc" ? { a: ellipsoid.a, b: ellipsoid.a } : R_A ? authalicSphere(ellipsoid) : ellipsoid;
  return { projection: normaliseProjection(words, shape, meridian), unit };
}

function datumOfString(given: ProjParameters, ellipsoid: Ellipsoid): Datum {
  // Web maps put WGS 84's angles on a sphere.
  const onWeb = given.nadgrids === "@null" && ellipsoid.a === WGS84.a && ellipsoid.b === WGS84.a;
  const code = onWeb ? 4326 : namedDatum(given)?.[1];
  if (code) return epsgCrs(code);
  const offset = given.towgs84
    ?.toString()
    .split(",", 3)
    .map((part) => readNumber("towgs84", part));
  return { ...(typeof given.title === "string" && { name: given.title }), ellipsoid, ...(offset && { offset }) };
}

/** `otherwise` is the ellipsoid for a string that names none. */
export function crsOfProjString(given: ProjParameters | undefined, otherwise?: Ellipsoid): CrsDefinition {
  const definition = withoutDatum(given);
  if (!given || !definition) throw new Unusable("is not the PROJ string of a CRS");
  const ellipsoid = readEllipsoid(definition) ?? otherwise;
  if (!ellipsoid) throw new Unusable("names no ellipsoid with +ellps or +datum");
  const datum = datumOfString(given, ellipsoid);
  const others = [...SHAPE_KEYS, "pm", "units", "to_meter"];
  const words = Object.fromEntries(Object.entries(definition).filter(([key]) => !others.includes(key)));
  const [meridian, unit, up] = [readMeridian(given.pm), readUnit(given, "") ?? 1, readUnit(given, "v")];
  const stray = Object.keys(words).find((key) => key !== "proj" && words[key] !== "enu");
  if (isLonLat(words) && stray) throw new Unusable(`has +${stray}, which would be ignored`);
  return {
    crs: isLonLat(words) && !meridian ? datum : { name: datum.epsg ? undefined : datum.name, ellipsoid },
    datum,
    coordinates: isLonLat(words) ? { unit: 1, meridian } : projectedCoordinates(words, ellipsoid, meridian, unit),
    // Alone, +vunits does not say what the heights are above.
    heightUnit: up,
    ...(given.geoidgrids !== undefined && { heights: { crs: {}, unit: up ?? 1 } }),
  };
}
