// The projection of a user's data, set against the grid that is to shift them.
import {
  crsParameters,
  DatumMatch,
  describeCrs,
  GRS80,
  looksLikeProjString,
  matchDatums,
  namedEllipsoid,
  type ProjParameters,
  parseProjString,
  requirePointCrs,
  sameEllipsoid,
  withoutDatum,
} from "@datumgrid/crs";
import { lookUpCrs, type ModelHeader } from "@datumgrid/formats";
import { option, quote, type Reporter } from "@datumgrid/messages";

async function parametersOfCrs(
  text: string,
  set: ModelHeader,
  notes: string[],
  report: Reporter,
): Promise<ProjParameters> {
  const { coordinates, datum, crs } = await requirePointCrs(text, "sourceProj");
  if (!coordinates.projection && coordinates.unit !== 1)
    throw report.error("invalid-option", `${describeCrs(crs)} is not in degrees; give it with ${option("inputCrs")}`);
  const nodes = set.kind === "vertical" ? lookUpCrs(set) : set.sourceCrs;
  const datumMatch = matchDatums(datum, nodes);
  if (
    set.kind !== "vertical" &&
    datumMatch > DatumMatch.BothEtrs89 &&
    matchDatums(datum, set.targetCrs) === DatumMatch.Same
  )
    throw report.error(
      "invalid-option",
      `${describeCrs(crs)} is on the grid's target datum, so the data would be shifted twice; to transform in reverse, give ${option("inputCrs")} and ${option("outputCrs")}`,
    );
  if (datumMatch > DatumMatch.BothEtrs89 && datumMatch !== DatumMatch.Unknown)
    notes.push(
      `The projection is on ${describeCrs(datum)}, but the grid's source is ${describeCrs(nodes)}. Check that the grid is for these data.`,
    );
  return crsParameters(coordinates, datum.ellipsoid ?? nodes?.ellipsoid ?? GRS80);
}

/** The parameters for a pipeline. A PROJ string keeps its own words. Any warning about their ellipsoid goes into `notes`. */
export async function sourceProjection(
  text: string,
  set: ModelHeader,
  notes: string[],
  report: Reporter,
): Promise<ProjParameters> {
  if (!looksLikeProjString(text) || /init=/.test(text)) return parametersOfCrs(text, set, notes, report);
  const given = withoutDatum(parseProjString(text));
  if (!given) {
    throw report.error(
      "invalid-option",
      `${quote(text)} is not a projection; give ${option("sourceProj")} a PROJ string such as "+proj=utm +zone=32"`,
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
      `The projection uses a different ellipsoid from the grid's source, ${describeCrs(set.sourceCrs)}. Check that the grid is for these data.`,
    );
  } else if (own && !name && !axis && !set.sourceCrs?.epsg) {
    notes.push(
      "The projection names no ellipsoid, so the ellipsoid in the grid's header is used. If that is wrong, add +ellps.",
    );
  }
  // PROJ would take heights to be in the unit of the easting.
  const feet = (given.units ?? "m") !== "m" || given.to_meter !== undefined;
  return { ...given, ...(feet && { vunits: "m" }) };
}
