// The header of the output.

import { type CoordinateSystem, projUnit } from "@datumgrid/crs";
import { COMMENT_MARK, concatBytes, encodeText, splitFields, splitHeadings } from "@datumgrid/formats";
import type { PointJob } from "../job/job.js";
import { columnAfter, type PointLayout, partsOf } from "../layout/model.js";
import { decodeLine } from "../scan/records.js";
import type { PrintPlan } from "./printer.js";

const DIRECTIONS: Record<string, string> = { e: "easting", n: "northing", w: "westing", s: "southing" };

/** The names of a projection's two axes. A few count to the west or to the south. */
export const projectedAxisNames = (coordinates: CoordinateSystem | undefined) =>
  [0, 1].map((axis) => DIRECTIONS[String(coordinates?.projection?.axis ?? "en")[axis]]);

/** As `unitOfHeading` reads it back. */
function symbolOf(metres: number): string | undefined {
  const unit = projUnit(metres);
  return typeof unit === "number" ? undefined : unit.replace("us-ft", "ftUS");
}

/** Gives the heading of x, y or z, from the old one if the column has one. */
function createHeadings(
  layout: PointLayout,
  job: PointJob,
  plan: PrintPlan,
  separator: string,
): (axis: number, old?: string) => string {
  const { scales, areColumnsIdentified } = layout;
  const { crss } = job;
  const angles = job.outputAxes === "geographic";
  const directions = String(crss?.outputCoordinates?.projection?.axis ?? "en");
  const depths = (crss?.heightUnits.output ?? 1) < 0;
  const hadDepths = (crss?.heightUnits.input ?? 1) < 0;
  const isGeocentric = Boolean(crss?.outputCoordinates?.geocentric);
  const changesKind = isGeocentric !== Boolean(crss?.inputCoordinates?.geocentric);
  const names = isGeocentric
    ? ["X", "Y", "Z"]
    : crss?.named
      ? [
          ...(angles ? ["lon", "lat"] : projectedAxisNames(crss.outputCoordinates)),
          depths ? "depth" : crss.targetHeights && !crss.targetHeights.crs ? "h" : "height",
        ]
      : angles
        ? ["lon", "lat", "h"]
        : ["x", "y", "z"];
  const withUnit = (axis: number, unit: string) =>
    separator === " " ? `${names[axis]}_${unit}` : `${names[axis]} (${unit})`;
  return (axis, old) => {
    const kind = axis < 2 ? 0 : 1;
    const [typed, printed] = [scales.inputUnits[kind], scales.outputUnits[kind]];
    const moves = axis < 2 ? crss?.movesPositions : crss?.targetHeights || depths !== hadDepths;
    // "Rechtswert" and "Elevation" are valid in any CRS. "OSGB36 Eastings" and "h" are not.
    const suitsAnyCrs =
      (axis < 2 ? /^\p{L}+$/u : /^\p{Lu}?\p{Ll}{3,}$/u).test(old ?? "") &&
      !/ell|ortho/i.test(axis < 2 ? "" : (old ?? ""));
    const usual =
      directions.startsWith("en") && String(crss?.inputCoordinates?.projection?.axis ?? "en").startsWith("en");
    // Which axis X is depends on the CRS.
    const crossed = axis < 2 && old?.toLowerCase() === "yx"[axis];
    const outdated =
      crss?.named && areColumnsIdentified && moves && !(suitsAnyCrs && usual && !crossed && !depths && !hadDepths);
    if (axis < 2 && plan.angles?.form === "packed-dms") return withUnit(axis, "DD.MMSS");
    const changesForm =
      changesKind || (axis < 2 && (layout.angles || layout.negated || (plan.angles && !/^\p{L}+$/u.test(old ?? ""))));
    if (
      old !== undefined &&
      !outdated &&
      !changesForm &&
      typed === printed &&
      (axis === 2 || job.outputAxes === job.inputAxes)
    )
      return old;
    const plain = printed === 1 && (typed === 1 || (axis < 2 && angles));
    const symbol = plain ? undefined : axis < 2 && angles ? "gon" : symbolOf(printed);
    return symbol ? withUnit(axis, symbol) : names[axis];
  };
}

/** As `createHeadings`, for the line of units under a header row. */
function createUnits(
  { scales, angles, negated }: PointLayout,
  job: PointJob,
  plan: PrintPlan,
): (axis: number, old?: string) => string {
  return (axis, old) => {
    if (axis < 2 && plan.angles) return plan.angles.form === "dms" ? "dms" : "DD.MMSS";
    if (axis < 2 && (angles ?? negated) && job.outputAxes === "geographic") return "deg";
    const [typed, printed] = [scales.inputUnits, scales.outputUnits].map((sizes) => sizes[axis < 2 ? 0 : 1]);
    if (old !== undefined && typed === printed && (axis === 2 || job.outputAxes === job.inputAxes)) return old;
    return axis < 2 && job.outputAxes === "geographic" ? (printed === 1 ? "deg" : "gon") : (symbolOf(printed) ?? "-");
  };
}

/** The header with a heading for each new column, and new ones for coordinates that change their CRS or their unit. */
export function rewriteHeader(
  line: Uint8Array,
  layout: PointLayout,
  job: PointJob,
  plan: PrintPlan,
  isUnits: boolean,
): Uint8Array {
  const [text, byteAt] = decodeLine(line);
  const separator = text.includes(layout.separator) ? layout.separator : " ";
  const { names = [], aligned } = layout.header ?? {};
  const fields = isUnits
    ? splitFields(
        text.replace(COMMENT_MARK, (mark) => " ".repeat(mark.length)),
        separator,
      )
    : splitHeadings(text, layout.separator, names.length);
  const heading = isUnits ? createUnits(layout, job, plan) : createHeadings(layout, job, plan, separator);
  const parts: Uint8Array[] = [];
  let from = 0;
  const put = (start: number, end: number, replacement: string) => {
    parts.push(line.subarray(from, byteAt(start)), encodeText(replacement));
    from = byteAt(end);
  };

  // Two headings over six numbers do not line up with them, and so are left alone.
  const linesUp = layout.angles !== "dms" || (aligned && names.length >= columnAfter(layout));
  if (fields.length === names.length && linesUp) {
    for (const { field, axis, inserted } of plan.replacements) {
      const column = [layout.x, layout.y, layout.z ?? -1][field];
      const [first, last] = [fields[column], fields[column + (field < 2 ? partsOf(layout) : 1) - 1]];
      if (!first || !last) continue;
      if (inserted) put(last.end, last.end, separator + heading(axis));
      else if (last !== first || heading(axis, first.text) !== first.text)
        put(first.start, last.end, heading(axis, first.text));
    }
  }
  // A role may come from a user's file, and must not act as a separator or a formula.
  const headings = plan.added.map(({ name }) => separator + (isUnits ? "-" : name.replace(/[^A-Za-z\d]+/g, "_")));
  const end = (separator === " " ? text.trimEnd() : text).length;
  put(end, end, headings.join(""));
  return concatBytes([...parts, line.subarray(from)]);
}
