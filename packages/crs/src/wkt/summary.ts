import { ellipsoidFrom } from "../ellipsoids.js";
import { epsgCrs } from "../epsg.js";
import type { Crs } from "../model.js";

export const looksLikeWkt = (text: string) => /^[A-Z_]+\s*\[.*\]$/s.test(text);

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
