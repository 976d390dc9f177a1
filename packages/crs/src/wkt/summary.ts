import { fitsEllipsoid } from "../datum-names.js";
import { ellipsoidFrom } from "../ellipsoids.js";
import { epsgCrs } from "../epsg.js";
import type { Crs } from "../model.js";

export const looksLikeWkt = (text: string) => /^[A-Z_]+\s*\[.*\]$/s.test(text);

/** Takes the name, the ellipsoid and the EPSG code from WKT 1 or 2, and keeps the text for the rest. A code on another ellipsoid is left out. */
export function crsFromWkt(wkt: string): Crs {
  const code = /(?:ID|AUTHORITY)\["EPSG",\s*"?(\d+)"?\]\s*\]\s*$/.exec(wkt);
  const axes =
    /(?:ELLIPSOID|SPHEROID)\["(?:[^"]|"")*",\s*([\d.]+),\s*([\d.]+)(?:,\s*\w*UNIT\["[^"]*",\s*([\d.]+))?/.exec(wkt);
  const ellipsoid = axes ? ellipsoidFrom(Number(axes[1]) * Number(axes[3] ?? 1), Number(axes[2])) : undefined;
  const coded = code && epsgCrs(Number(code[1]));
  const crs: Crs = coded && fitsEllipsoid(coded, ellipsoid) ? { ...coded, wkt } : { wkt };
  const name = /^\s*\w+\["((?:[^"]|"")*)"/.exec(wkt);
  if (name) crs.name = name[1].replaceAll('""', '"');
  if (ellipsoid) crs.ellipsoid ??= ellipsoid;
  return crs;
}
