// A projection as QGIS or projinfo shows it, made fit to stand before a grid in a pipeline.
import { type ProjParameters, parseProjString } from "./strings.js";

/** What a grid replaces, or what means nothing inside a pipeline. */
const DATUM = /^(?:towgs84|nadgrids|geoidgrids|geoid_crs|vunits|vto_meter|datum|type|no_defs|wktext)$/;

/** The ellipsoid of each datum that PROJ knows by name. */
const DATUM_ELLIPSOIDS = new Map(
  Object.entries({
    wgs84: "WGS84",
    ggrs87: "GRS80",
    nad83: "GRS80",
    nad27: "clrk66",
    potsdam: "bessel",
    carthage: "clrk80ign",
    hermannskogel: "bessel",
    ire65: "mod_airy",
    nzgd49: "intl",
    osgb36: "airy",
  }),
);

/** The parameters without their datum, but with its ellipsoid. Undefined if the text is not a projection. */
export function readDefinition(text: string): ProjParameters | undefined {
  const given = parseProjString(text);
  if (!given || (given.proj ?? "pipeline") === "pipeline") return undefined;
  const kept = Object.entries(given).filter(([key]) => !DATUM.test(key));
  const ofDatum = DATUM_ELLIPSOIDS.get(String(given.datum).toLowerCase());
  if ((given.datum && !ofDatum) || kept.some(([, value]) => !/^[\w.,+'"-]+$/.test(String(value)))) return undefined;
  return { ...Object.fromEntries(kept), ...(!(given.ellps ?? given.a ?? given.R) && ofDatum && { ellps: ofDatum }) };
}
