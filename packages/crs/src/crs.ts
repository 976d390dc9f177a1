import { DatumgridError, quote } from "@datumgrid/messages";
import { crsByLabel } from "./datum-names.js";
import { epsgCrs } from "./epsg.js";
import type { Crs } from "./model.js";
import { crsFromWkt, looksLikeWkt } from "./wkt/summary.js";

/** The name in `LOCAL:Mine 1972`. */
export const localName = (text: string) => /^LOCAL:\s*(\S.*)$/is.exec(text)?.[1];

/** A CRS given as `EPSG:4289`, a bare code, a datum's name, `LOCAL:` and a name of its own, or WKT. */
export function parseCrs(given: string | Crs): Crs {
  if (typeof given !== "string") return given.epsg === undefined ? given : { ...epsgCrs(given.epsg), ...given };
  const text = given.trim();
  const code = /^(?:EPSG:{0,2})?([1-9]\d{3,4})$/i.exec(text);
  if (code) return epsgCrs(Number(code[1]));
  if (looksLikeWkt(text)) return crsFromWkt(text);
  if (localName(text)) return { name: localName(text) };
  const named = crsByLabel(text);
  if (named?.epsg !== undefined) return epsgCrs(named.epsg);
  throw new DatumgridError(
    "invalid-option",
    `${quote(text)} is not a known CRS; give it as EPSG:CODE or as WKT, or a datum of your own as LOCAL:NAME`,
  );
}

/** Such as "DHDN90 (EPSG:4314)". */
export function describeCrs(crs: Crs | undefined): string {
  const code = crs?.epsg === undefined ? undefined : `EPSG:${crs.epsg}`;
  return crs?.name && code ? `${crs.name} (${code})` : (crs?.name ?? code ?? "unknown");
}
