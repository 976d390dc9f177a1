// The crs member of GeoJSON, from the specification of 2008. RFC 7946 dropped it, but GDAL and QGIS still write and read it.

import {
  DatumMatch,
  horizontalCrs,
  loadEpsg,
  matchDatums,
  type PointCrs,
  requirePointCrs,
  sameCoordinates,
} from "@datumgrid/crs";
import { option, quote, type Reporter } from "@datumgrid/messages";
import type { JobCrss, PointJob } from "../job/job.js";
import type { Edit, GeoJsonSpans } from "./spans.js";

/** The EPSG codes of WGS 84, which is the default CRS of GeoJSON. */
const WGS84_CODES = [4326, 4979];
/** OGC's names for CRSs with the longitude first. */
const OGC_CODES: Record<string, number> = { CRS84: 4326, CRS84H: 4979, CRS83: 4269, CRS27: 4267 };

/** Such as EPSG:25831+5709, from a name, a URN, a URI or the older `code`. Undefined if the member names no CRS. */
export function crsOfMember(member: unknown, report: Reporter): string | undefined {
  const { type, properties } = (member ?? {}) as { type?: unknown; properties?: Record<string, unknown> };
  const given = typeof member === "string" ? member : (properties?.name ?? properties?.urn ?? properties?.href);
  if (given === undefined && properties?.code === undefined) return undefined;
  const name = String(given ?? `${type}:${properties?.code}`);
  const codes = [...name.matchAll(/(?:EPSG(?:\.xml#|[:/](?:[\d.]*[:/])?)|\+)(\d{4,5})\b|\b(CRS:?\d\dh?)\b/gi)].flatMap(
    ([, code, ogc]) => code ?? OGC_CODES[ogc.toUpperCase().replace(":", "")] ?? [],
  );
  if (codes.length > 0) return `EPSG:${codes.join("+")}`;
  report.warn(
    "unknown-crs",
    `the file's crs member, ${quote(name)}, has no EPSG code and is ignored; check ${option("inputCrs")}`,
  );
  return undefined;
}

function agrees(stated: PointCrs, { inputCrs, inputCoordinates: input }: JobCrss): boolean {
  if (input && !sameCoordinates(stated.coordinates, input)) return false;
  if (!inputCrs) return true;
  const datumMatch = matchDatums(stated.datum, inputCrs.datum);
  const isSameDatum = datumMatch <= DatumMatch.Wgs84Equivalent || datumMatch === DatumMatch.Unknown;
  const [own, given] = [stated.heights, inputCrs.heights];
  if (!own) return isSameDatum;
  // A CRS without a vertical part is usually assumed to have ellipsoidal heights.
  return isSameDatum && (given ? own.datum === given.datum && own.unit === given.unit : !own.crs);
}

/** Returns the CRS that the file names, and refuses a job that would read the file in another CRS. */
export async function checkCrs(member: unknown, job: PointJob, report: Reporter): Promise<PointCrs | undefined> {
  const name = crsOfMember(member, report);
  if (!name) return undefined;
  const stated = await requirePointCrs(name, "inputCrs");
  const hasSameAxes = Boolean(stated.coordinates.projection) === (job.inputAxes === "projected");
  if (hasSameAxes && (!job.crss || agrees(stated, job.crss))) return stated;
  const remedy = job.crss ? `give ${option("inputCrs", name)}` : "give points in the coordinates of the procedure";
  throw report.error(
    "ambiguous",
    `the file is in ${name}, but would be read in another CRS; ${remedy}, or correct the file's crs member`,
  );
}

/** The EPSG code of the horizontal CRS, or undefined if it has none. */
async function codeOfPositions(crs: PointCrs): Promise<number | undefined> {
  const own = horizontalCrs(crs).epsg;
  return own ?? (crs.coordinates.projection && (await loadEpsg()).identify(crs.datum, crs.coordinates)?.crs.epsg);
}

/** Makes each `crs` member name the new CRS. The vertical CRS is included if the old member included one. */
export async function editsOfCrs(
  { members }: GeoJsonSpans,
  stated: PointCrs | undefined,
  { crss }: PointJob,
  report: Reporter,
): Promise<Edit[]> {
  const { outputCrs, movesPositions = true, targetHeights } = crss ?? {};
  const changesHeights = Boolean(stated?.heights && targetHeights);
  const newCrs = outputCrs ?? (!movesPositions && changesHeights ? stated : undefined);
  const code = newCrs && (await codeOfPositions(newCrs));
  if (!code && !movesPositions && !changesHeights) return [];
  const heights = stated?.heights?.crs && (outputCrs?.heights ?? targetHeights ?? stated.heights).crs?.epsg;
  const name = heights ? `urn:ogc:def:crs,crs:EPSG::${code},crs:EPSG::${heights}` : `urn:ogc:def:crs:EPSG::${code}`;
  const text = code ? JSON.stringify({ type: "name", properties: { name } }) : "null";
  const edits = members.flatMap(({ crs }) => (crs ? { ...crs, text } : []));
  const root = members[members.length - 1];
  if (!code && (edits.length > 0 || crss?.outputCoordinates?.projection))
    report.warn(
      "unknown-crs",
      `the output names no CRS, so a GIS will treat it as WGS 84; give an EPSG code to ${option("outputCrs")}`,
    );
  const added = code && !root.crs && !WGS84_CODES.includes(code);
  return added ? [...edits, { start: root.start + 1, end: root.start + 1, text: `"crs":${text},` }] : edits;
}
