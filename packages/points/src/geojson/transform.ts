// GeoJSON with new numbers in place of its positions.

import {
  decimalsFor,
  horizontalCrs,
  loadEpsg,
  type PointSystem,
  requirePointSystem,
  sameCoordinates,
} from "@datumgrid/crs";
import { encodeText, type TableLayout } from "@datumgrid/formats";
import { option, quote, type Reporter } from "@datumgrid/messages";
import type { PointInput } from "../input.js";
import type { PointFlags, PointJob } from "../job/job.js";
import { countBatch, type Tally } from "../job/tally.js";
import { findScales, scalePoints } from "../layout/scales.js";
import { BATCH_POINTS } from "../scan/batch.js";
import { findPlaces, type Member, type Places, type Span } from "./places.js";

type Edit = Span & { text: string };

const TYPES = /^(?:Feature(?:Collection)?|GeometryCollection|(?:Multi)?(?:Point|LineString|Polygon))$/;
/** GeoJSON is in these unless it says otherwise. */
const WGS84_CODES = [4326, 4979];

const lineAt = (text: string, at: number) => `line ${text.slice(0, at).split("\n").length}`;

function parse(bytes: Uint8Array, report: Reporter): string {
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    if (TYPES.test(JSON.parse(text).type)) return text;
  } catch (error) {
    throw report.error(
      "malformed",
      `it is not JSON in UTF-8 (${(error as Error).message.replace(/\s+/g, " ")}); correct it`,
    );
  }
  throw report.error(
    "unknown-format",
    "this is JSON, but not GeoJSON; give a Feature, a FeatureCollection or a geometry",
  );
}

/** A file that names its system is not read in other coordinates. */
async function checkSystem(
  text: string,
  { crs }: Member,
  { measures, inputAxes }: PointJob,
  report: Reporter,
): Promise<void> {
  const code = crs && /EPSG:.*?(\d+)"/.exec(text.slice(crs.start, crs.end))?.[1];
  if (!code) return;
  const { coordinates } = await requirePointSystem(`EPSG:${code}`, "inputCrs");
  if (
    measures?.input
      ? sameCoordinates(coordinates, measures.input)
      : Boolean(coordinates.projection) === (inputAxes === "projected")
  )
    return;
  throw report.error(
    "ambiguous",
    `${lineAt(text, crs.start)}: it is in EPSG:${code}, and would be read otherwise; give ${option("inputCrs", `EPSG:${code}`)}, or correct its crs`,
  );
}

function positionsOf(text: string, { numbers }: Places, report: Reporter): Float64Array {
  return Float64Array.from({ length: numbers.length / 2 }, (_, i) => {
    const [start, end] = [numbers[2 * i], numbers[2 * i + 1]];
    const value = start < 0 ? Number.NaN : Number(text.slice(start, end));
    if (Number.isFinite(value) || (start < 0 && i % 3 === 2)) return value;
    const first = numbers[6 * Math.floor(i / 3)];
    throw report.error(
      "malformed",
      `${lineAt(text, first)}: ${quote(text.slice(first, first + 30).split("]")[0])} is not a position; give two or three numbers`,
    );
  });
}

async function codeOfPositions(system: PointSystem): Promise<number | undefined> {
  const own = horizontalCrs(system).epsg;
  return (
    own ?? (system.coordinates.projection && (await loadEpsg()).identify(system.datum, system.coordinates)?.crs.epsg)
  );
}

/** A crs member must not go on naming the old system. */
async function editsOfSystem({ members }: Places, { measures }: PointJob, report: Reporter): Promise<Edit[]> {
  const code = measures?.outputSystem && (await codeOfPositions(measures.outputSystem));
  if (!code && measures && !measures.movesPositions) return [];
  const text = code ? JSON.stringify({ type: "name", properties: { name: `urn:ogc:def:crs:EPSG::${code}` } }) : "null";
  const edits = members.flatMap(({ crs }) => (crs ? { ...crs, text } : []));
  const root = members[members.length - 1];
  if (!code && (edits.length > 0 || measures?.output?.projection))
    report.warn(
      "unknown-crs",
      `the output names no system, so a GIS will take it for WGS 84; give an EPSG code to ${option("outputCrs")}`,
    );
  const added = code && !root.crs && !WGS84_CODES.includes(code);
  return added ? [...edits, { start: root.start + 1, end: root.start + 1, text: `"crs":${text},` }] : edits;
}

function editsOfPositions(
  text: string,
  { numbers, members }: Places,
  coords: Float64Array,
  decimals: (number | undefined)[],
  report: Reporter,
): Edit[] {
  const printed = (value: number, axis: number) => String(Number(value.toFixed(decimals[axis] ?? 17)));
  const edits: Edit[] = [];
  const isLost = (point: number) =>
    Number.isNaN(coords[3 * point]) || (numbers[6 * point + 4] >= 0 && Number.isNaN(coords[3 * point + 2]));
  const pointsOf = ({ first, last }: Member) => Array.from({ length: last - first }, (_, i) => first + i);
  const dropped = new Uint8Array(coords.length / 3);
  for (const member of members.filter((each) => each.ofFeature && pointsOf(each).some(isLost))) {
    edits.push({ ...member, text: "null" });
    dropped.fill(1, member.first, member.last);
  }
  for (let point = 0; point < dropped.length; point++) {
    if (dropped[point]) continue;
    if (isLost(point))
      throw report.error(
        "incompatible",
        `${lineAt(text, numbers[6 * point])}: a position is not covered, and GeoJSON has no place for that outside a feature; remove it`,
      );
    for (const axis of [0, 1, 2]) {
      const [start, end] = numbers.slice(6 * point + 2 * axis, 6 * point + 2 * axis + 2);
      if (start >= 0 && decimals[axis] !== undefined)
        edits.push({ start, end, text: printed(coords[3 * point + axis], axis) });
    }
  }
  for (const { bbox, ...member } of members) {
    const given = bbox && JSON.parse(text.slice(bbox.start, bbox.end));
    if (!bbox || !Array.isArray(given)) continue;
    const kept = pointsOf(member).filter((point) => !dropped[point]);
    const axes = given.length === 6 ? [0, 1, 2] : [0, 1];
    const ends = [Math.min, Math.max].flatMap((pick) =>
      axes.map((axis) =>
        kept
          .map((point) => coords[3 * point + axis])
          .filter(Number.isFinite)
          .reduce((a, b) => (Number.isNaN(a) ? b : pick(a, b)), Number.NaN),
      ),
    );
    edits.push({
      ...bbox,
      text: ends.some(Number.isNaN) ? "null" : `[${ends.map((end, i) => printed(end, axes[i % axes.length])).join()}]`,
    });
  }
  return edits;
}

/** A feature with a position that is not covered gets a null geometry. */
export async function transformGeoJson(
  input: PointInput,
  job: PointJob,
  flags: PointFlags,
  tally: Tally,
): Promise<Uint8Array> {
  const { report } = input;
  if (!job.outputAxes || job.added.length > 0)
    throw report.error("unsupported", "GeoJSON has no columns to add values to; save its points as CSV");
  const stray = (["columns", "dms"] as const).find((key) => flags[key]) ?? (flags.order === "lat-lon" && "order");
  if (stray)
    throw report.error(
      "invalid-option",
      `GeoJSON has longitude or easting first, as numbers; leave ${option(stray)} out`,
    );
  const text = parse(input.readWhole(), report);
  const places = findPlaces(text);
  await checkSystem(text, places.members[places.members.length - 1], job, report);
  const coords = positionsOf(text, places, report);
  const hasHeights = coords.some((value, i) => i % 3 === 2 && !Number.isNaN(value));
  if (job.heights === "required" && !hasHeights && coords.length > 0)
    report.warn("assumed", "its positions have no heights, so there are none to change");

  const scales = findScales(
    {} as TableLayout,
    { x: 0, y: 1, z: hasHeights ? 2 : undefined, named: true },
    job,
    flags,
    report,
  );
  scalePoints(coords, scales.before);
  for (let start = 0; start < coords.length; start += 3 * BATCH_POINTS) {
    const batch = coords.subarray(start, start + 3 * BATCH_POINTS);
    const before = batch.slice();
    const uncovered = await job.run(batch, new Float64Array());
    job.onBatch?.(before, batch);
    await countBatch(tally, job, batch.length / 3, uncovered, () =>
      before.filter((_, i) => Number.isNaN(batch[i - (i % 3)])),
    );
  }
  scalePoints(coords, scales.after);
  tally.printedAs = "their features have no geometry";

  const flat = flags.decimals ?? decimalsFor(job.outputAxes === "geographic" ? "degree" : "metre");
  const decimals = [flat, flat, job.heights === "unused" ? undefined : (flags.decimals ?? decimalsFor("metre"))];
  const edits = [
    ...(await editsOfSystem(places, job, report)),
    ...editsOfPositions(text, places, coords, decimals, report),
  ];
  const pieces: string[] = [];
  let at = 0;
  for (const { start, end, text: replacement } of edits.sort((a, b) => a.start - b.start)) {
    // What lies inside a geometry that has gone goes with it.
    if (start < at) continue;
    pieces.push(text.slice(at, start), replacement);
    at = end;
  }
  return encodeText(pieces.join("") + text.slice(at));
}
