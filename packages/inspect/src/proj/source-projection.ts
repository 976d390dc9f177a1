// The projection of a user's data, set against the grid that is to shift them.
import { describeCrs, namedEllipsoid, type ProjParameters, readDefinition, sameEllipsoid } from "@datumgrid/crs";
import type { GridInfo } from "@datumgrid/formats";
import { option, quote, type Reporter } from "@datumgrid/messages";

/** The parameters for a pipeline. Any doubt about their ellipsoid goes into `notes`. */
export function sourceProjection(text: string, set: GridInfo, notes: string[], report: Reporter): ProjParameters {
  const given = readDefinition(text);
  if (!given) {
    throw report.error(
      "invalid-option",
      `${quote(text)} is not a projection; give ${option("sourceProj")} one such as "+proj=utm +zone=32"`,
    );
  }
  const axis = given.a ?? given.R;
  const name = axis ? undefined : given.ellps;
  const own = set.sourceCrs?.ellipsoid;
  const stated = name
    ? namedEllipsoid(String(name))
    : axis && own
      ? { a: Number(axis), b: Number(given.b ?? own.b) }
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
  const feet = (given.units ?? "m") !== "m" || given.to_meter !== undefined;
  return { ...given, ...(feet && { vunits: "m" }) };
}
