// A projection that has no code, as GeoKeys spell it out (OGC 19-008r4, section 7.5).

import {
  type Crs,
  type CrsDefinition,
  definitionOfWkt,
  type Epsg,
  horizontalCrs,
  identified,
  loadEpsg,
  parametersOfMethod,
  projectedCoordinates,
  Unusable,
} from "@datumgrid/crs";
import type { ReadContext } from "../../../format.js";
import {
  DEGREE,
  type GeoKeys,
  Key,
  LENGTH_UNITS,
  SUPPLIERS_DEGREE,
  USER_DEFINED,
  userDefinedDatum,
} from "./georeference.js";

export const [CITATION, PROJECTED_CITATION, PROJECTION, METHOD, VERTICAL_POLE, POLAR] = [
  1026, 3073, 3074, 3075, 3095, 15,
];

/** The keys that may hold each parameter. Readers take any of them, and the first is written. */
export const PARAMETER_KEYS: Record<string, number[]> = {
  lat_1: [3078],
  lat_2: [3079],
  lon_0: [3080, 3084, 3088, VERTICAL_POLE],
  lat_0: [3081, 3085, 3089],
  x_0: [3082, 3086, 3090],
  y_0: [3083, 3087, 3091],
  k_0: [3092, 3093],
  alpha: [3094],
  gamma: [3096],
};

export const isLength = (name: string) => name === "x_0" || name === "y_0";

function crsOfKeys(keys: GeoKeys, epsg: Epsg): CrsDefinition | undefined {
  const number = (key: number) => (keys.get(key) === USER_DEFINED ? 0 : Number(keys.get(key) ?? 0));
  const citations = [PROJECTED_CITATION, CITATION].map((key) => String(keys.get(key) ?? "").replace(/\|$/, ""));
  // Where the keys have no method for it, GDAL and ArcGIS leave the definition in a citation.
  const wkt = citations.flatMap((text) => /^ESRI PE String = (.*)/s.exec(text)?.[1] ?? []);
  if (wkt.length > 0) return definitionOfWkt(wkt[0], epsg);
  if (!number(METHOD) && !number(PROJECTION)) return undefined;

  const base = epsg.definition(number(Key.GeodeticCrs));
  const own = userDefinedDatum(
    new Map(
      [...keys].filter(
        ([key, value]) => key !== Key.GeodeticCitation || !/^(?:GCS Name = )?unknown/i.test(String(value)),
      ),
    ),
  );
  const datum = base?.datum ??
    epsg.datum(number(Key.GeodeticDatum)) ?? { ellipsoid: epsg.ellipsoid(number(Key.Ellipsoid)), ...own };
  if (!datum.ellipsoid) throw new Unusable("names no ellipsoid");
  // Writers differ on whether the parameters are then in degrees.
  if (![0, DEGREE, SUPPLIERS_DEGREE].includes(number(Key.AngularUnits)) || (base?.coordinates?.unit ?? 1) !== 1)
    throw new Unusable("has its angles in a unit other than degrees");
  const unit = LENGTH_UNITS.get(number(Key.LinearUnits)) ?? 1;
  const given = Object.entries(PARAMETER_KEYS).flatMap(([name, choices]) => {
    const value = choices.map((key) => keys.get(key)).find((each) => each !== undefined);
    return value === undefined ? [] : [[name, Number(value) * (isLength(name) ? unit : 1)]];
  });
  const words = number(METHOD)
    ? parametersOfMethod(number(METHOD), Object.fromEntries(given))
    : epsg.conversion(number(PROJECTION));
  if (!words) throw new Unusable(`uses the projection ${number(PROJECTION)}, which is not known`);
  const meridian = base?.coordinates?.meridian ?? number(Key.PrimeMeridianLongitude);
  const name = citations
    .map((text) => text.replace(/^PCS Name = /, "").split("|")[0])
    .find((text) => !/^(?:unknown|unnamed|)$/i.test(text));
  return { crs: { name }, datum, coordinates: projectedCoordinates(words, datum.ellipsoid, meridian, unit) };
}

export async function projectedCrs(keys: GeoKeys, file: Pick<ReadContext, "recordFinding">): Promise<Crs | undefined> {
  const epsg = await loadEpsg();
  try {
    const definition = crsOfKeys(keys, epsg);
    return (
      definition?.coordinates?.projection && horizontalCrs(identified({ ...definition, heights: undefined }, epsg))
    );
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    file.recordFinding("missing-crs", `the CRS in the GeoKeys ${error.message}, and is ignored`);
    return undefined;
  }
}
