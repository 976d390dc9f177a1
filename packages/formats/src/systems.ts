import { DatumgridError, quote, type Reporter } from "../errors.js";
import type { BandHeader, Crs, GridSet } from "../model.js";
import { crsByLabel } from "./datum-names.js";
import { epsgCrs, relatedCode } from "./epsg.js";
import { crsFromWkt } from "./wkt.js";

type Sides = Pick<GridSet, "sourceCrs" | "targetCrs">;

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

/** Warns if two grids that should stand for the same transformation name different systems. */
export function warnOfOtherSystems(a: Sides, b: Sides, report: Reporter): void {
  for (const side of ["source", "target"] as const) {
    const systems = [a, b].map((set) => set[`${side}Crs`]);
    const [one, other] = systems.map((crs) => relatedCode(crs, "geographic") ?? crs?.epsg);
    if (!one || !other || one === other) continue;
    report.warn(
      "assumed",
      `the grids' ${side} systems differ: ${systems.map(describeCrs).join(" and ")}; check that they belong together`,
    );
  }
}
