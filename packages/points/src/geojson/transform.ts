// GeoJSON with new numbers in place of its positions.

import { decimalsFor } from "@datumgrid/crs";
import { encodeText, type TableLayout } from "@datumgrid/formats";
import { option, quote, type Reporter } from "@datumgrid/messages";
import type { PointInput } from "../input.js";
import { countBatch, type PointCounts } from "../job/counts.js";
import type { PointFlags, PointJob } from "../job/job.js";
import { findScales, scalePoints } from "../layout/scales.js";
import { BATCH_POINTS } from "../scan/batch.js";
import { editsOfBox } from "./box.js";
import { checkCrs, editsOfCrs } from "./crs.js";
import { type Edit, findSpans, type GeoJsonSpans, type Member } from "./spans.js";
import { lineAt, readGeoJson } from "./text.js";

function positionsOf(text: string, { numbers }: GeoJsonSpans, report: Reporter): Float64Array {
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

function editsOfPositions(
  text: string,
  { numbers, members }: GeoJsonSpans,
  coords: Float64Array,
  decimals: (number | undefined)[],
  isGeographic: boolean,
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
        `${lineAt(text, numbers[6 * point])}: a position is not covered, and GeoJSON allows a null geometry only in a feature; remove the position`,
      );
    for (const axis of [0, 1, 2]) {
      const [start, end] = numbers.slice(6 * point + 2 * axis, 6 * point + 2 * axis + 2);
      if (start >= 0 && decimals[axis] !== undefined)
        edits.push({ start, end, text: printed(coords[3 * point + axis], axis) });
    }
  }
  for (const { bbox, ...member } of members) {
    if (!bbox) continue;
    const kept = pointsOf(member).filter((point) => !dropped[point]);
    const values = [0, 1, 2].map((axis) => kept.map((point) => coords[3 * point + axis]).filter(Number.isFinite));
    edits.push(...editsOfBox(text, bbox, values, isGeographic, printed));
  }
  return edits;
}

/** A feature with a position that is not covered gets a null geometry. */
export async function transformGeoJson(
  input: PointInput,
  job: PointJob,
  flags: PointFlags,
  counts: PointCounts,
): Promise<Uint8Array> {
  const { report } = input;
  if (!job.outputAxes || job.added.length > 0)
    throw report.error("unsupported", "GeoJSON has no columns to add values to; save its points as CSV");
  const unusable =
    (["columns", "layout"] as const).find((key) => flags[key] !== undefined) ??
    (["angles", "outputAngles"] as const).find((key) => flags[key] && flags[key] !== "decimal") ??
    (flags.order === "lat-lon" && "order");
  if (unusable)
    throw report.error(
      "invalid-option",
      `GeoJSON always has decimal numbers, with longitude or easting first; remove ${option(unusable)}`,
    );
  const { text, crs } = readGeoJson(input);
  const spans = findSpans(text);
  const stated = await checkCrs(crs, job, report);
  const coords = positionsOf(text, spans, report);
  const hasHeights = coords.some((value, i) => i % 3 === 2 && !Number.isNaN(value));
  if (job.heights === "required" && !hasHeights && coords.length > 0)
    report.warn("assumed", "the positions have no heights, so no height is changed");

  const scales = findScales({} as TableLayout, { x: 0, y: 1, z: hasHeights ? 2 : undefined }, job, flags, report);
  scalePoints(coords, scales.before);
  for (let start = 0; start < coords.length; start += 3 * BATCH_POINTS) {
    const batch = coords.subarray(start, start + 3 * BATCH_POINTS);
    const before = batch.slice();
    const uncovered = await job.run(batch, new Float64Array());
    job.onBatch?.(before, batch);
    await countBatch(counts, job, batch.length / 3, uncovered, () =>
      before.filter((_, i) => Number.isNaN(batch[i - (i % 3)])),
    );
  }
  scalePoints(coords, scales.after);
  counts.printedAs = "their features have no geometry";

  const horizontal = flags.decimals ?? decimalsFor(job.outputAxes === "geographic" ? "degree" : "metre");
  const decimals = [
    horizontal,
    horizontal,
    job.heights === "unused" ? undefined : (flags.decimals ?? decimalsFor("metre")),
  ];
  const edits = [
    ...(await editsOfCrs(spans, stated, job, report)),
    ...editsOfPositions(text, spans, coords, decimals, job.outputAxes === "geographic", report),
  ];
  const pieces: string[] = [];
  let at = 0;
  for (const { start, end, text: replacement } of edits.sort((a, b) => a.start - b.start)) {
    // Edits inside a geometry that became null are skipped.
    if (start < at) continue;
    pieces.push(text.slice(at, start), replacement);
    at = end;
  }
  return encodeText(pieces.join("") + text.slice(at));
}
