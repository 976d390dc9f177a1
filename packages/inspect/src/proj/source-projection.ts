// The projection of a user's data, as QGIS or projinfo shows it, made fit to stand before a grid in a pipeline.
import { describeCrs, type GridInfo, namedEllipsoid, quote, type Reporter, sameEllipsoid } from "@datumgrid/formats";
import { METRES_UP } from "./proj-operations.js";
import type { ProjWords } from "./proj-strings.js";

/** What the grid replaces, or what means nothing inside a pipeline. */
const DATUM = /^\+(?:towgs84|nadgrids|geoidgrids|geoid_crs|vunits|vto_meter|datum|type|no_defs|wktext)\b/;
const WORD = /^\+\w+(?:=[\w.,+'"-]+)?$/;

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

/** The words without their datum, but with its ellipsoid. Any doubt about that goes into `notes`. */
export function parseProjection(text: string, set: GridInfo, notes: string[], report: Reporter): ProjWords {
  const given = text.trim().split(/\s+/);
  const value = (key: string) => given.find((word) => word.startsWith(`+${key}=`))?.slice(key.length + 2);
  const ofDatum = DATUM_ELLIPSOIDS.get(value("datum")?.toLowerCase() ?? "");
  const sound = given.every((word) => WORD.test(word) || DATUM.test(word)) && (ofDatum || !value("datum"));
  if (!sound || (value("proj") ?? "pipeline") === "pipeline") {
    throw report.error(
      "invalid-option",
      `${quote(text)} is not a projection; give --source-proj one such as "+proj=utm +zone=32"`,
    );
  }

  const axis = value("a") ?? value("R");
  const name = axis ? undefined : (value("ellps") ?? ofDatum);
  const own = set.sourceCrs?.ellipsoid;
  const stated = name
    ? namedEllipsoid(name)
    : axis && own
      ? { a: Number(axis), b: Number(value("b") ?? own.b) }
      : undefined;
  if (own && stated && set.kind !== "vertical" && !sameEllipsoid(own, stated)) {
    notes.push(
      `The projection is on another ellipsoid than the grid's source, ${describeCrs(set.sourceCrs)}. Check that the grid is for these data.`,
    );
  } else if (own && !name && !axis && !set.sourceCrs?.epsg) {
    notes.push(
      "The projection names no ellipsoid, so that of the grid's header is taken. Add +ellps if it is another.",
    );
  }
  // PROJ would take heights to be in the unit of the easting.
  const feet = (value("units") ?? "m") !== "m" || value("to_meter") !== undefined;
  return [
    ...given.filter((word) => !DATUM.test(word)),
    ...(name && !value("ellps") ? [`+ellps=${name}`] : []),
    ...(feet ? [METRES_UP] : []),
  ];
}
