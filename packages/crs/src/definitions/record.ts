// A CRS as a grid set records it.

import type { OptionName } from "@datumgrid/messages";
import { describeCrs, localName, parseCrs } from "../crs.js";
import { DatumMatch, matchDatums } from "../datum-match.js";
import { crsByLabel } from "../datum-names.js";
import { GRS80, sameEllipsoid } from "../ellipsoids.js";
import { crsType, epsgCrs, relatedCode } from "../epsg.js";
import type { Crs } from "../model.js";
import { methodOfProjection } from "../wkt/named-method.js";
import { crsFromWkt, looksLikeWkt } from "../wkt/summary.js";
import { projectedWkt } from "../wkt/write.js";
import { loadEpsg } from "./epsg.js";
import { type CrsDefinition, DEGREES, sameCoordinates } from "./model.js";
import { definitionOfCrs, identified, requireCrs, unusableCrs } from "./resolve.js";

/** The horizontal part: by its code if it has one, and otherwise spelt out. */
export function horizontalCrs({ crs, datum, coordinates, heights }: CrsDefinition): Crs {
  const { offset: _offset, ...onDatum } = datum ?? {};
  const { projection, unit = 1 } = coordinates ?? {};
  if (crs.epsg && !heights?.crs) return projection ? { epsg: crs.epsg } : crs;
  if (!projection || !onDatum.ellipsoid) return onDatum;
  const { ellipsoid } = onDatum;
  const method = methodOfProjection(projection, ellipsoid)?.name ?? projection.proj;
  const name = /^(?:unknown|unnamed|)$/i.test(crs.name ?? "")
    ? `${onDatum.name ?? "Unnamed datum"} / ${method}`
    : crs.name;
  return { name, ellipsoid, wkt: projectedWkt({ ...onDatum, ellipsoid }, projection, unit, name) };
}

/** What to record for an option, and the vertical CRS if it names one too. */
export async function recordedCrs(given: string | Crs, name: OptionName): Promise<{ crs: Crs; heights?: Crs }> {
  if (typeof given !== "string") return { crs: parseCrs(given) };
  const text = given.trim();
  // A code that is newer than our table, and WKT that we cannot use, are recorded all the same.
  const [code, wkt] = [/^(?:EPSG:{0,2})?[1-9]\d{3,4}$/i.test(text), looksLikeWkt(text)];
  const isLabel = code || localName(text) || crsByLabel(text)?.epsg;
  const plain = wkt ? await checkedCrsOfWkt(text) : isLabel ? parseCrs(text) : undefined;
  if (plain && !wkt && (!code || crsType(plain))) return { crs: plain };
  const definition = plain ? ((await definitionOfCrs(plain)) as CrsDefinition) : await requireCrs(text, name);
  const { datum, coordinates, heights } = definition;
  if (!datum) return { crs: { ...(heights?.crs?.epsg && { epsg: heights.crs.epsg }), ...plain } };
  if (coordinates && !coordinates.projection && !sameCoordinates(coordinates, DEGREES))
    throw unusableCrs(
      given,
      name,
      `is not in degrees from Greenwich, so a grid needs a CRS such as ${describeCrs(datum)} instead`,
    );
  const defined = definedCode(definition);
  if (plain && !heights?.crs && !/^BOUND/.test(text)) return { crs: { ...(defined && epsgCrs(defined)), ...plain } };
  const epsg = await loadEpsg();
  const flat = identified(
    { ...definition, crs: { name: heights?.crs ? undefined : definition.crs.name }, heights: undefined },
    epsg,
  );
  return {
    crs: horizontalCrs(definition.crs.epsg && !heights?.crs ? definition : flat),
    heights: heights?.crs && epsgOnly(heights.crs),
  };
}

const epsgOnly = (crs: Crs): Crs => (crs.epsg ? { epsg: crs.epsg } : crs);

/** EPSG's code for the CRS that WKT defines. Of a compound CRS it is that of the horizontal part. */
function definedCode({ crs, datum, coordinates, heights, refusal }: CrsDefinition): number | undefined {
  if (!datum) return heights?.crs?.epsg;
  if (coordinates && !sameCoordinates(coordinates, DEGREES)) return crs.epsg;
  const form = refusal ? "geocentric" : heights && !heights.crs ? "geographic3d" : "geographic";
  return relatedCode(datum, form) ?? datum.epsg;
}

/** Whether a definition is of another CRS than the one that its code identifies. */
function contradicts(defined: CrsDefinition, coded: CrsDefinition | undefined): boolean {
  if (!coded) return false;
  const [one, other] = [defined, coded].map(({ coordinates }) => coordinates);
  if (one && other && !sameCoordinates(one, other)) return true;
  const [heights, codedHeights] = [defined, coded].map((definition) => definition.heights);
  if (heights && codedHeights && (heights.datum !== codedHeights.datum || heights.unit !== codedHeights.unit))
    return true;
  const datumMatch = matchDatums(defined.datum, coded.datum);
  return datumMatch > DatumMatch.SameEnsemble && datumMatch !== DatumMatch.Unknown;
}

/** WKT as it is given. It keeps the code that it ends with only if it defines that CRS: people edit the definition and leave the code. */
export async function checkedCrsOfWkt(wkt: string): Promise<Crs> {
  const { epsg: code, ...summary } = crsFromWkt(wkt);
  if (code === undefined) return summary;
  const defined = (await definitionOfCrs({ wkt })) as CrsDefinition;
  return contradicts(defined, (await loadEpsg()).definition(code)) ? summary : { epsg: code, ...summary };
}

/** What to record for WKT in a file: EPSG's CRS if it is one, and otherwise the text. It never fails. */
export async function crsOfWkt(wkt: string): Promise<Crs | undefined> {
  const summary = await checkedCrsOfWkt(wkt.trim());
  const definition = (await definitionOfCrs({ wkt })) as CrsDefinition;
  const epsg = definedCode(definition) ?? summary.epsg;
  if (epsg) return { ...epsgCrs(epsg), name: (await loadEpsg()).definition(epsg)?.crs.name ?? summary.name };
  const saysNothing =
    summary.name === "unknown" &&
    !definition.coordinates?.projection &&
    sameEllipsoid(summary.ellipsoid ?? GRS80, GRS80);
  return saysNothing ? undefined : summary;
}
