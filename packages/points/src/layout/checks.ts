// Point files that could be read in two ways. Each is refused, since either reading would give plausible numbers.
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

/** The start of a point file. */
export interface Sample {
  table: TableLayout;
  rows: Field[][];
  job: PointJob;
  report: Reporter;
}

const isWhole = (field: Field | undefined) => /^[-+]?\d*$/.test(field?.text ?? "");

function doubt({ table, report }: Sample, cause: string, remedy: string): Error {
  return report.error("ambiguous", `line ${table.firstDataLine + 1}: ${cause}; ${remedy}`);
}

/** Whole numbers between commas may be decimal commas that lost their quotes: 5,387,52,155. */
export function checkCommas(sample: Sample): void {
  const { separator, header, numeric, width } = sample.table;
  const whole = separator === "," && sample.rows.every((row) => numeric.every((column) => isWhole(row[column])));
  const explained = header ? header.names.length >= width : sample.job.inputAxes === "projected" && width % 2 === 1;
  if (!whole || numeric.length < 4 || explained) return;
  throw doubt(
    sample,
    "its commas may separate fields or be decimal commas",
    `save the file with semicolons or decimal points, or name the columns with ${option("columns")}`,
  );
}

/** In 33.5,S,70.5,W the signs would be lost. */
export function checkLoneLetters(sample: Sample): void {
  const has = (letters: RegExp) => sample.rows.every((row) => row.some(({ text }) => letters.test(text)));
  if (sample.job.inputAxes === "projected" || !has(/^[NS]$/) || !has(/^[EW]$/)) return;
  throw doubt(
    sample,
    "its hemisphere letters stand in columns of their own",
    `join each to its angle, or give signed numbers and name them with ${option("columns")}`,
  );
}

/** Rising whole numbers before two columns of fractions are point numbers rather than coordinates. */
export function checkRunningNumber(sample: Sample, [first, ...others]: readonly number[]): void {
  const { rows, job } = sample;
  const numbers = rows.map((row) => (isWhole(row[first]) ? Number(row[first]?.text) : Number.NaN));
  const rising = numbers.every((number, i) => number > (numbers[i - 1] ?? -1));
  const fractions = others.length >= 2 && rows.every((row) => !isWhole(row[others[0]]) && !isWhole(row[others[1]]));
  const telling =
    rows.length > 2 ||
    (rows.length === 2 && numbers[1] === numbers[0] + 1 && numbers[0] <= 1) ||
    (job.inputAxes === "geographic" && numbers[0] > 360);
  if (!rising || !fractions || !telling) return;
  const shifted = others.slice(0, 3).map((column) => String(column + 1));
  throw doubt(
    sample,
    `column ${first + 1} may be a point number or a coordinate`,
    `name the coordinates with ${option("columns")}, such as ${option("columns", shifted)}`,
  );
}

/** A point called #1 looks like a comment. */
export function warnOfHashedPoints(
  lines: readonly string[],
  { table, report }: Sample,
  columns: readonly number[],
): void {
  const hashed = lines.findIndex((line) => {
    const fields = /^\s*"?#\w/.test(line) && !columns.includes(0) ? splitFields(line, table.separator) : [];
    return columns.every((column) => /^[-+]?\d+[.,]\d+$/.test(fields[column]?.text ?? ""));
  });
  if (hashed < 0) return;
  report.warn(
    "assumed",
    `line ${hashed + 1}: ${quote(lines[hashed].trim())} is passed through unchanged, as a comment; if it is a point, remove the #`,
  );
}

/** Near a false origin, degrees that are taken for metres are inside the system's area. */
export function warnOfDegrees({ rows, table, job, report }: Sample, columns: readonly number[]): void {
  const small = (field: Field | undefined) => Math.abs(parseNumber(field?.text ?? "", table.decimalMark)) <= 180;
  if (
    !job.measures?.named ||
    job.inputAxes !== "projected" ||
    !rows.every((row) => columns.every((column) => small(row[column])))
  )
    return;
  report.warn(
    "assumed",
    `line ${table.firstDataLine + 1}: the positions are read as lengths, but may be degrees; check ${option("inputCrs")}`,
  );
}

/** No row is passed through as a title: one in the table's own form is refused, and one in any other is warned of. */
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
      `${about(title)} is taken for a title; if it is a point, write it like the rows below, and if not, start it with #`,
    );
}

/** A geoid that is applied the wrong way, or twice, gives a plausible height. */
export function warnOfOtherHeights({ table, job, report }: Sample, column: number | undefined): void {
  const { oldLevel, newLevel } = job.measures ?? {};
  const heading = fullHeading(table, column);
  if (!oldLevel || !(oldLevel.crs || newLevel?.crs)) return;
  const contrary = oldLevel.crs ? /ellips|(?:^|[\W_])(?:hae|ellh?)(?:$|[\W_])/i : /orthom|normal.?h/i;
  if (!contrary.test(heading)) return;
  report.warn(
    "assumed",
    `line ${(table.header?.line ?? 0) + 1}: ${quote(heading)} is read as a height above ${oldLevel.crs ? "the geoid" : "the ellipsoid"}; check the direction, or name its system in ${option("inputCrs")}`,
  );
}
