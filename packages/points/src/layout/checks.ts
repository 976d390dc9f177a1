// Checks of a table that apply whichever columns are its coordinates.

import {
  type Field,
  findUnreadRow,
  fullHeading,
  isSkippable,
  mayHoldPoint,
  parseNumber,
  splitFields,
  type TableLayout,
} from "@datumgrid/formats";
import { option, quote, type Reporter } from "@datumgrid/messages";
import type { PointJob } from "../job/job.js";
import { ELLIPSOIDAL } from "./by-headings.js";
import { columnsFlag, MOST_OFFERS } from "./messages.js";
import { type ColumnMapping, refusal, type Sample } from "./model.js";

export const isWhole = (field: Field | undefined) => /^[-+]?\d*$/.test(field?.text ?? "");

/** Whole numbers between commas may be decimal commas that lost their quotes: 5,387,52,155. If not, one of `readings` is right. */
export function checkCommas(sample: Sample, mappings: readonly ColumnMapping[]): void {
  const { separator, header, numeric, width } = sample.table;
  const whole = separator === "," && sample.rows.every((row) => numeric.every((column) => isWhole(row[column])));
  const explained = header ? header.names.length >= width : sample.axes === "projected" && width % 2 === 1;
  if (!whole || numeric.length < 4 || explained) return;
  throw refusal(
    sample,
    "the commas may separate fields or be decimal commas",
    `save the file with semicolons or decimal points, or if the commas separate fields, give ${mappings.slice(0, MOST_OFFERS).map(columnsFlag).join(" or ")}`,
  );
}

/** A point called #1 looks like a comment. */
export function warnOfHashedPoints(
  lines: readonly string[],
  { table, report }: Sample,
  columns: readonly number[],
): void {
  const hashed = lines.findIndex((line) => {
    const fields = /^\s*"?[#%]\w/.test(line) && !columns.includes(0) ? splitFields(line, table.separator) : [];
    return columns.every((column) => /^[-+]?\d+[.,]\d+$/.test(fields[column]?.text ?? ""));
  });
  if (hashed < 0) return;
  report.warn(
    "assumed",
    `line ${hashed + 1}: ${quote(lines[hashed].trim())} is passed through unchanged, as a comment; if it is a point, remove the ${lines[hashed].includes("#") ? "#" : "%"}`,
  );
}

/** Near a false origin, degrees that are misread as metres still lie inside the area of the CRS. */
export function warnOfDegrees({ rows, table, report }: Sample, job: PointJob, columns: readonly number[]): void {
  const small = (field: Field | undefined) => Math.abs(parseNumber(field?.text ?? "", table.decimalMark)) <= 180;
  if (
    !job.crss?.named ||
    job.inputAxes !== "projected" ||
    !rows.every((row) => columns.every((column) => small(row[column])))
  )
    return;
  report.warn(
    "assumed",
    `line ${table.firstDataLine + 1}: the positions are read as lengths, but may be degrees; check ${option("inputCrs")}`,
  );
}

/**
 * Stops a point from being copied as a title. A line with numbers in the coordinate columns is an error, and any other
 * possible point gives a warning.
 */
export function checkTitles(
  lines: readonly string[],
  table: TableLayout,
  columns: readonly number[],
  report: Reporter,
): void {
  const row = findUnreadRow(lines, table, columns);
  const about = (line: number) => `line ${line + 1}: ${quote(lines[line].trim())}`;
  if (row >= 0) {
    const cause = "has numbers where the coordinates are, but is not a row like those below";
    throw report.error("malformed", `${about(row)} ${cause}; correct the line, or start it with #`);
  }
  const title = lines.slice(0, table.firstDataLine).findIndex((line) => !isSkippable(line) && mayHoldPoint(line));
  if (title >= 0)
    report.warn(
      "assumed",
      `${about(title)} is treated as a title; if it is a point, write it like the rows below, and if not, start it with #`,
    );
}

/** A geoid that is applied the wrong way, or twice, gives a plausible height. */
export function warnOfOtherHeights(
  lines: readonly string[],
  { table, report }: Sample,
  job: PointJob,
  column: number | undefined,
): void {
  const { sourceHeights, targetHeights } = job.crss ?? {};
  const heading = fullHeading(table, column);
  if (!sourceHeights || !(sourceHeights.crs || targetHeights?.crs)) return;
  const contrary = sourceHeights.crs ? ELLIPSOIDAL : /orthom|normal.?h|^geodetic$/i;
  // RTKLIB says in a comment what its heights are, and calls those above the geoid "geodetic".
  const ofRtklib = lines.map((line) => /^%.*height=\w+\/(\w+)/.exec(line)?.[1]).find(Boolean);
  if (!contrary.test(ofRtklib ?? heading)) return;
  const [stated, taken] = sourceHeights.crs ? ["the ellipsoid", "the geoid"] : ["the geoid", "the ellipsoid"];
  const cause = ofRtklib
    ? `, though the comment above the header row says ${quote(ofRtklib)}, which in RTKLIB means above ${stated}`
    : "";
  report.warn(
    "assumed",
    `line ${(table.header?.line ?? 0) + 1}: ${quote(heading)} is read as a height above ${taken}${cause}; check the direction, or name the vertical CRS in ${option("inputCrs")}`,
  );
}
