import { ellipsoidFrom } from "./ellipsoids.js";
import { epsgCrs } from "./epsg.js";
import type { Crs, Ellipsoid } from "./model.js";

/** Takes the name, the ellipsoid and the EPSG code from WKT 1 or 2, and keeps the text for the rest. */
export function crsFromWkt(wkt: string): Crs {
  const code = /(?:ID|AUTHORITY)\["EPSG",\s*"?(\d+)"?\]\s*\]\s*$/.exec(wkt);
  const crs: Crs = code ? { ...epsgCrs(Number(code[1])), wkt } : { wkt };
  const name = /^\s*\w+\["((?:[^"]|"")*)"/.exec(wkt);
  if (name) crs.name = name[1].replaceAll('""', '"');
  const axes = /(?:ELLIPSOID|SPHEROID)\["(?:[^"]|"")*",\s*([\d.]+),\s*([\d.]+)/.exec(wkt);
  if (axes) crs.ellipsoid ??= ellipsoidFrom(Number(axes[1]), Number(axes[2]));
  return crs;
}

/** WKT 2 for a geographic system of which only the ellipsoid, and perhaps a name, is known. */
export function geographicWkt({ a, b }: Ellipsoid, name = "unknown"): string {
  const quoted = `"${name.replaceAll('"', '""')}"`;
  return (
    `GEOGCRS[${quoted},DATUM[${quoted},ELLIPSOID["unknown",${a},${a === b ? 0 : a / (a - b)},LENGTHUNIT["metre",1]]],` +
    `CS[ellipsoidal,2],AXIS["latitude",north],AXIS["longitude",east],ANGLEUNIT["degree",0.0174532925199433]]`
  );
}
