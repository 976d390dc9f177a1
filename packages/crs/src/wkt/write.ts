// WKT 2 for CRSs that have no code.

import type { Datum } from "../definitions/model.js";
import type { Ellipsoid } from "../model.js";
import { isAngleKey } from "../proj/methods.js";
import { type ProjParameters, projString, projWords } from "../proj/strings.js";
import { methodOfProjection } from "./named-method.js";
import { wktText } from "./tree.js";

const METRE = 'LENGTHUNIT["metre",1]';
const DEGREE = 'ANGLEUNIT["degree",0.0174532925199433]';
const DIRECTIONS: Record<string, string> = {
  e: '"easting",east',
  n: '"northing",north',
  w: '"westing",west',
  s: '"southing",south',
};

/** What PROJ calls a method that WKT has no name for. The PROJ string follows. */
export const AS_PROJ_STRING = "PROJ-based operation method: ";

function namedDatum({ a, b }: Ellipsoid, name = "unknown", datum = name): string {
  return `${wktText(name)},DATUM[${wktText(datum)},ELLIPSOID["unknown",${a},${a === b ? 0 : a / (a - b)},${METRE}]]`;
}

/** For a geographic CRS of which only the ellipsoid, and perhaps a name, is known. */
export function geographicWkt(ellipsoid: Ellipsoid, name?: string): string {
  return `GEOGCRS[${namedDatum(ellipsoid, name)},CS[ellipsoidal,2],AXIS["latitude",north],AXIS["longitude",east],${DEGREE}]`;
}

export function geocentricWkt(ellipsoid: Ellipsoid, name?: string): string {
  const axes = [..."XYZ"].map((letter) => `AXIS["(${letter})",geocentric${letter}]`);
  return `GEODCRS[${namedDatum(ellipsoid, name)},CS[Cartesian,3],${axes},${METRE}]`;
}

/** Longitude first, as a GIS has its data. */
export function lonLatWkt(ellipsoid: Ellipsoid, name?: string): string {
  return `GEOGCRS[${namedDatum(ellipsoid, name)},CS[ellipsoidal,2],AXIS["longitude",east],AXIS["latitude",north],${DEGREE}]`;
}

/** A CRS that PROJ takes to `target`, and from there to any other, by a grid of shifts. `datum` is EPSG's name for the target's. */
export function boundWkt(
  source: string,
  target: Datum & { ellipsoid: Ellipsoid },
  datum: string | undefined,
  path: string,
): string {
  const id = target.epsg ? `,ID["EPSG",${target.epsg}]` : "";
  const hub = `GEOGCRS[${namedDatum(target.ellipsoid, target.name, datum)},CS[ellipsoidal,2],AXIS["latitude",north],AXIS["longitude",east],${DEGREE}${id}]`;
  const file = `PARAMETERFILE["Latitude and longitude difference file",${wktText(path)},ID["EPSG",8656]]`;
  return `BOUNDCRS[SOURCECRS[${source}],TARGETCRS[${hub}],ABRIDGEDTRANSFORMATION["Grid",METHOD["NTv2",ID["EPSG",9615]],${file}]]`;
}

export function projectedWkt(
  datum: Datum & { ellipsoid: Ellipsoid },
  projection: ProjParameters,
  unit: number,
  name = "unknown",
): string {
  const method = methodOfProjection(projection, datum.ellipsoid);
  const unitOf = (key: string) => (isAngleKey(key) ? DEGREE : key === "k_0" ? 'SCALEUNIT["unity",1]' : METRE);
  const conversion = [
    `METHOD[${wktText(method?.name ?? AS_PROJ_STRING + projString(projWords(projection)))}]`,
    ...(method?.parameters ?? []).map(([key, title, value]) => `PARAMETER["${title}",${value},${unitOf(key)}]`),
  ];
  const base = `BASEGEOGCRS[${namedDatum(datum.ellipsoid, datum.name)}${datum.epsg ? `,ID["EPSG",${datum.epsg}]` : ""}]`;
  const axes = [...String(projection.axis ?? "en").slice(0, 2)].map((letter) => `AXIS[${DIRECTIONS[letter]}]`);
  const length = unit === 1 ? METRE : `LENGTHUNIT["unit",${unit}]`;
  return `PROJCRS[${wktText(name)},${base},CONVERSION["unknown",${conversion}],CS[Cartesian,2],${axes},${length}]`;
}
