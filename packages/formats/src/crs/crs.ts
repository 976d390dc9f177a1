import { DatumgridError, quote } from "../errors.js";
import type { BandHeader, Crs, GridSet } from "../model.js";
import { crsByLabel } from "./datum-names.js";
import { epsgCrs, relatedCode } from "./epsg.js";
import { crsFromWkt } from "./wkt.js";

/** A system given as `EPSG:4289`, a bare code, a datum's name or WKT. */
export function parseCrs(given: string | Crs): Crs {
  if (typeof given !== "string") return given.epsg === undefined ? given : { ...epsgCrs(given.epsg), ...given };
  const text = given.trim();
  const code = /^(?:EPSG:{0,2})?([1-9]\d{3,4})$/i.exec(text);
  if (code) return epsgCrs(Number(code[1]));
  if (/^[A-Z_]+\[.*\]$/s.test(text)) return crsFromWkt(text);
  const named = crsByLabel(text);
  if (named?.epsg !== undefined) return epsgCrs(named.epsg);
  throw new DatumgridError("invalid-option", `${quote(text)} is not a known CRS; give it as EPSG:CODE or as WKT`);
}

/** The system in which the nodes are positioned. */
export function nodeCrs(set: Pick<GridSet<BandHeader>, "interpolationCrs" | "sourceCrs">): Crs | undefined {
  return set.interpolationCrs ?? set.sourceCrs;
}

/** Whether a geocentric grid is looked up at the position that it transforms to, as GR3D is. */
export function nodesAreInTarget({
  interpolationCrs,
  sourceCrs,
}: Pick<GridSet<BandHeader>, "interpolationCrs" | "sourceCrs">): boolean {
  const code = relatedCode(interpolationCrs, "geographic");
  return interpolationCrs !== undefined && (code === undefined || code !== relatedCode(sourceCrs, "geographic"));
}

/** Such as "DHDN90 (EPSG:4314)". */
export function describeCrs(crs: Crs | undefined): string {
  const code = crs?.epsg === undefined ? undefined : `EPSG:${crs.epsg}`;
  return crs?.name && code ? `${crs.name} (${code})` : (crs?.name ?? code ?? "unknown");
}
